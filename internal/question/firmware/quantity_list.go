package firmware

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/work/fault"
	"github.com/cfx/cfx/rational"
)

// A comma may part a list, or mark thousands or decimals. It surely parts a list of quantities
// if a space follows it or brackets enclose it. It surely does not before a group such as 000.
// In 1,5kHz it is taken not to, and the parser then refuses 31,250Hz as ambiguous. What is
// left, such as 262,294,330, is for the flag to judge.

// A listReader reads the values of a repeated flag, each of which is one number or a list.
type listReader struct {
	gauge
	// one reads a number, in place of the gauge.
	one func(text string) (rational.Number, error)
	// isOne reports whether a doubtful text is one number, given that it reads as x or err.
	isOne func(text string, x rational.Number, err error) bool
	// request gets a note where a doubtful text is read as one number.
	request *ask.Request
}

func (l *listReader) readOne(ctx context.Context, text string) (rational.Number, error) {
	if l.one != nil {
		return l.one(text)
	}
	return l.read(ctx, text)
}

func (l *listReader) readAll(ctx context.Context, texts []string) (all []rational.Number, _ error) {
	for _, text := range texts {
		values, err := l.readList(ctx, strings.TrimSpace(text))
		if err != nil {
			return nil, err
		}
		all = append(all, values...)
	}
	return all, nil
}

var leadingZero = param.Pattern(`^0\d`)

func onlyDigits(item string) bool { return strings.Trim(item, "0123456789") == "" }

func (l *listReader) readList(ctx context.Context, text string) ([]rational.Number, error) {
	x, err := l.readOne(ctx, text)
	inside, bracketed := param.Unbracketed(text)
	if !bracketed || strings.Contains(inside, ";") {
		inside = text
	}
	items := param.SplitAt(inside, param.OuterMarks(inside), ",")
	if len(items) == 1 || strings.HasPrefix(text, "@") || slices.ContainsFunc(items[1:], leadingZero().MatchString) {
		return []rational.Number{x}, err
	}
	// A duty has no unit, and may be a continued fraction, which looks like any list.
	isDuty := l.unit.Symbol() == ""
	// The parser takes 7,14,21 for the start of a continued fraction.
	_, _, inexact := x.Interval()
	isPrefix := inexact && len(items) > 2
	doubtful := slices.ContainsFunc(items, onlyDigits) && (isDuty || !bracketed && !isPrefix && !strings.Contains(text, ", "))
	isDecimal := len(items) == 2 && onlyDigits(items[0]) && l.hasUnit(items[1])
	if !doubtful || !isDecimal && !l.isOne(text, x, err) {
		return l.readItems(ctx, items)
	}
	const forList = "for a list, put a space after each comma"
	if err != nil {
		return nil, fmt.Errorf("%w\n%s", err, forList)
	}
	if !isDuty && len(items[0]) > 1 {
		l.request.Note("%s %s was read as one number; %s", l.flag, fault.Brief(text), forList)
	}
	return []rational.Number{x}, nil
}

// readItems gives the unit of the last item to those that have none, as in 7, 14, 21MHz. In
// 440, 880, 1.76kHz they would then be above the last, and that is refused.
func (l *listReader) readItems(ctx context.Context, items []string) ([]rational.Number, error) {
	values := make([]rational.Number, len(items))
	last := len(items) - 1
	_, power, _ := l.unit.Cut(items[last])
	for i, item := range slices.Backward(items) {
		var err error
		values[i], err = l.readOne(ctx, item)
		if err != nil {
			return nil, err
		}
		if power == 0 || l.hasUnit(item) {
			continue
		}
		values[i], err = l.readScaled(ctx, item, power)
		order, _ := values[i].Cmp(ctx, values[last]) // 0 if undecided
		if err != nil || order > 0 || slices.ContainsFunc(items[:last], l.hasUnit) {
			return nil, fault.Invalid("%s: it is unclear whether %s has the unit of %s: give each its own",
				l.flag, fault.Brief(strings.TrimSpace(item)), fault.Brief(strings.TrimSpace(items[last])))
		}
	}
	return values, nil
}
