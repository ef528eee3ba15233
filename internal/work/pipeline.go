package work

import "context"

// Pipeline passes what prepare makes of each item to use, in order. If parallel is set, the
// next item is prepared while one is used, so that neither waits for the other's serial steps.
func Pipeline[Item, Made any](ctx context.Context, parallel bool, items []Item, prepare func(Item) Made, use func(Item, Made)) {
	var ready, next Made
	for i := range len(items) + 1 {
		Do(ctx, parallel,
			func() {
				if i > 0 {
					use(items[i-1], ready)
				}
			},
			func() {
				if i < len(items) {
					next = prepare(items[i])
				}
			})
		ready = next
	}
}
