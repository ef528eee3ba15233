// Engine is cfx as WebAssembly, for the page's worker. It defines one function, cfxAsk,
// which takes a request as JSON, a function that hears of progress, and one for the reply.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"
	"time"

	"github.com/cfx/cfx/internal/page"
	"github.com/cfx/cfx/rational"
)

func main() {
	js.Global().Set("cfxAsk", js.FuncOf(func(_ js.Value, args []js.Value) any {
		// An answer may wait on other goroutines, which a call from JavaScript must not.
		go answer(args[0].String(), args[1], args[2])
		return nil
	}))
	select {}
}

// answer passes done the reply as JSON, and beside that its output, which may be long.
func answer(request string, progress, done js.Value) {
	var r page.Request
	err := json.Unmarshal([]byte(request), &r)
	if err != nil {
		panic(err) // the page wrote it
	}
	reply := page.Ask(reportingTo(progress), r)
	output := reply.Output
	reply.Output = ""
	encoded, err := json.Marshal(reply)
	if err != nil {
		panic(err) // its floats are all finite
	}
	done.Invoke(string(encoded), output)
}

// reportingTo returns a context whose progress is passed on, ten times a second at most.
func reportingTo(progress js.Value) context.Context {
	last := time.Now()
	return rational.WithProgress(context.Background(), func(stage string, done, total int64) {
		if time.Since(last) >= 100*time.Millisecond {
			last = time.Now()
			progress.Invoke(stage, float64(done), float64(total))
		}
	})
}
