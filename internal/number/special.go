package number

// specialFunctions is the part of the table for the other higher functions and constants.
func specialFunctions() []*function {
	return []*function{
		{name: "catalan", constant: Catalan},
	}
}
