package document

import "iter"

// A Sequence is the results for many inputs, such as each D of a range. To write out their
// digits costs about as much as to find them, so a format does that on all cores.
type Sequence struct {
	Columns []string
	Parts   iter.Seq2[Part, error]
}

// A Part is the result for one input. Its methods may be called on any goroutine.
type Part interface {
	// Record returns the result as named fields. JSON writes one object for each part.
	Record() Record
	// EachRow passes each row of the result to use, until that returns false. A row has the
	// columns of the sequence, in order. It may be built in room, and lasts only for the call.
	EachRow(room Record, use func(Record) bool) error
}

// Show implements [Document].
func (s *Sequence) Show(l Layout) { l.Table(Compact, s.Table()) }

// Record implements [Document].
func (s *Sequence) Record() Record { return Record{Objects("parts", Map(s.Parts, Part.Record))} }

// Table implements [Document].
func (s *Sequence) Table() Table { return NewTable(s.Lines(), s.Columns...) }

// Lines implements [Listing].
func (s *Sequence) Lines() Rows {
	return func(yield func(Record, error) bool) {
		wanted := true
		use := func(row Record) bool {
			wanted = yield(row, nil)
			return wanted
		}
		for part, err := range s.Parts {
			if err == nil {
				err = part.EachRow(nil, use)
			}
			if err != nil {
				yield(nil, err)
			}
			if err != nil || !wanted {
				return
			}
		}
	}
}
