package saved

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// fromJSON reads what cfx writes for an expansion, a value or a fraction.
func fromJSON(text string, whole bool) (string, error) {
	var file struct {
		Kind            string
		Terms, Period   json.RawMessage // raw, as there may be millions
		Complete        bool
		Value, Fraction string
		Pattern         string
		Form            json.RawMessage // raw, as it may be null
	}
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		offset := 0
		if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = max(int(bad.Offset)-1, 0)
		}
		return "", invalid(offset, "this is not the JSON of one number: %v", err)
	}
	if file.Form != nil {
		// These are an Engel expansion's terms or the length of a period of digits.
		file.Terms, file.Period = nil, nil
	}
	l := listing{kind: file.Kind}
	for i, part := range []json.RawMessage{file.Terms, file.Period} {
		if string(part) == "null" {
			continue
		}
		for term := range strings.SplitSeq(strings.Trim(string(part), "[] \t\n"), ",") {
			term = strings.Trim(term, "\" \t\n")
			digits, ok := plainInteger(term)
			if ok {
				l.add(digits, i == 1)
			} else if term != "" || strings.Contains(string(part), `""`) {
				return "", invalid(max(strings.Index(text, term), 0), "the term %q is not a whole number", fault.Brief(term))
			}
		}
	}
	switch {
	case l.count > 0:
		return l.finish(file.Complete || whole)
	case file.Fraction != "":
		return file.Fraction, nil
	case file.Pattern != "":
		return file.Pattern, nil
	case file.Value != "":
		return file.Value, nil
	}
	return "", invalid(0, `the JSON has no "terms", "value" or "fraction"`)
}
