package param

import (
	"context"
	"strings"

	"github.com/cfx/cfx/rational"
)

// Numbers reads numbers with commas or semicolons between them. Those inside brackets belong
// to a number, and brackets around the whole list are dropped.
func Numbers(ctx context.Context, text string) (all []rational.Number, _ error) {
	items := splitOutsideBrackets(text)
	whole := strings.TrimSpace(text)
	if len(items) == 1 && len(whole) > 2 && strings.Contains("[] {}", whole[:1]+whole[len(whole)-1:]) {
		items = splitOutsideBrackets(whole[1 : len(whole)-1])
	}
	for _, item := range items {
		item = strings.Trim(item, ` '"`)
		if item == "" {
			continue
		}
		x, err := rational.Parser{}.Parse(ctx, item)
		if err != nil {
			return nil, PointAt(item, err)
		}
		all = append(all, x)
	}
	return all, nil
}

func splitOutsideBrackets(text string) (items []string) {
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case depth == 0 && (r == ',' || r == ';'):
			items = append(items, text[start:i])
			start = i + 1
		}
	}
	return append(items, text[start:])
}
