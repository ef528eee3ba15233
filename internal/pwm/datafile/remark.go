package datafile

// A Remark is a warning or a note: a text that holds under a condition.
type Remark struct {
	when Formula
	text Template
}

// Remark reads v, which is a text or a table of text and when, in the known names.
func (v *Value) Remark(known []string) Remark {
	if !v.IsTable() {
		return Remark{text: v.Template(known)}
	}
	return Remark{v.Get("when").Formula(known), v.Need("text").Template(known)}
}

// Remarks reads each item of the list v as a remark in the known names.
func (v *Value) Remarks(known []string) (remarks []Remark) {
	for _, item := range v.Items() {
		remarks = append(remarks, item.Remark(known))
	}
	return remarks
}

// Fill returns the text of r, and whether r holds and names has all that it uses.
func (r Remark) Fill(names Names) (text string, applies bool) {
	if !r.when.Holds(names) {
		return "", false
	}
	return r.text.Fill(names)
}

// Applying returns the text of each of remarks that applies at names.
func Applying(remarks []Remark, names Names) (texts []string) {
	for _, r := range remarks {
		text, applies := r.Fill(names)
		if applies {
			texts = append(texts, text)
		}
	}
	return texts
}
