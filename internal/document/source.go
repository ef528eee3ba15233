package document

// A Source is a document that is one text, to be shown and saved as it stands.
type Source struct{ Text string }

// Show implements [Document].
func (s Source) Show(l Layout) { l.Code(s.Text) }

// Record implements [Document].
func (s Source) Record() Record { return Record{Text("text", s.Text)} }

// Table implements [Document].
func (s Source) Table() Table { return TableOf(s.Record()) }
