package question

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/read/syntax"
)

// path asks for the path to a number in the Stern–Brocot tree, or for the end of a path.
type path struct{ runs int }

func (q *path) Define() ask.Definition {
	return ask.Definition{
		Name:    "path",
		Group:   ask.BoundsGroup,
		Summary: "The path to a number in the Stern-Brocot tree, and back",
		Description: `Give the path from 1 down to X > 0 in the Stern-Brocot tree, as runs of steps to
the right and to the left. The path to 1 itself is I. If X is a path, give the
fraction at its end.`,
		Examples: `  cfx path 355/113
  cfx path 'R3 L7 R15'
  cfx path e --terms 8`,
		Argument: ask.Argument{Arity: ask.One, Usage: "X", Label: "Number or path", Example: "355/113",
			Wanted: "a positive number, or a path such as 'R3 L7 R15'"},
		Params: []ask.Param{
			{Name: "terms", Label: "Runs", Value: param.Count(&q.runs), Help: "give the first `N` runs (default: all of a rational, else 20)"},
		},
		ReadsNumbers: true,
		Result:       (*treePath)(nil),
	}
}

// A treePath leads from 1 to a number.
type treePath struct {
	runs string         // as [rational.Number.Path] gives them
	end  document.Field // null unless the number is rational
	back bool           // the answer is the end, since the runs were given
}

func (q *path) Ask(ctx context.Context, r *ask.Request) (document.Document, error) {
	x, err := r.Number(ctx, r.Args[0])
	if err != nil {
		return nil, err
	}
	p := &treePath{end: document.Null("fraction")}
	limit := defaultTerms
	end, finite := x.Fraction()
	if finite {
		tree, _ := syntax.Parse(r.Args[0]) // with an error there is no tree
		_, p.back = tree.(*syntax.Path)
		p.end = document.Fraction("fraction", end)
		limit = math.MaxInt
	}
	p.runs, err = x.Path(ctx, cmp.Or(q.runs, limit))
	if p.runs == "" {
		return nil, err
	}
	return p, r.RanOut(err, q.runs != 0)
}

func (p *treePath) answer() string {
	if p.back {
		return p.end.Text
	}
	return p.runs
}

func (p *treePath) Lines() document.Rows {
	return document.RowsOf(strings.Fields(p.answer()), func(run string) document.Record { return document.Record{document.Text("run", run)} })
}

func (p *treePath) Record() document.Record {
	return document.Record{document.Text("path", p.runs), p.end}
}
func (p *treePath) Table() document.Table  { return document.OneRow(p.Record()) }
func (p *treePath) Show(l document.Layout) { l.Headline(p.answer()) }
func (p *treePath) IsOneLine() bool        { return true }
