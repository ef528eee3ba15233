package ask

import "strings"

// ShellLine joins words into one line for a shell, with quotes where they are needed.
func ShellLine(words []string) string {
	escape := strings.NewReplacer("'", `'\''`, "\n", " ", "\r", " ")
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if word == "" || strings.ContainsAny(word, " \t\n\r'\"\\*?()[]{}<>|&;$`!#~^") {
			quoted[i] = "'" + escape.Replace(word) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// LooksLikeFlag reports whether the command takes word for a flag, unless it comes after "--".
// A word such as -16/7 is an argument.
func LooksLikeFlag(word string) bool {
	return word == "-h" || strings.HasPrefix(word, "-o") || strings.HasPrefix(word, "--")
}
