//go:build peers

// Package browser drives Chromium, Firefox and WebKit for the tests of the page, with the
// commands of W3C WebDriver.
package browser

import (
	"encoding/json"
	"fmt"
	"time"
)

// Names lists the browsers that Start knows.
var Names = []string{"Chromium", "Firefox", "WebKit"}

// The characters that stand for keys in the text given to Type.
const (
	Tab        = "\ue004"
	Enter      = "\ue007"
	Escape     = "\ue00c"
	ArrowRight = "\ue014"
)

// patience is the longest that a browser may take to start, or over one command.
const patience = 2 * time.Minute

// An object is a JSON object that is sent to a browser.
type object map[string]any

// A command has a path in WebDriver, below that of its session, and a name in Marionette.
type command struct{ method, path, name string }

var (
	newSession    = command{"POST", "", "NewSession"}
	deleteSession = command{"DELETE", "", "DeleteSession"}
	setTimeouts   = command{"POST", "/timeouts", "SetTimeouts"}
	navigate      = command{"POST", "/url", "Navigate"}
	execute       = command{"POST", "/execute/sync", "ExecuteScript"}
	perform       = command{"POST", "/actions", "PerformActions"}
	setWindow     = command{"POST", "/window/rect", "SetWindowRect"}
	screenshot    = command{"GET", "/screenshot", "TakeScreenshot"}
	devTools      = command{"POST", "/goog/cdp/execute", ""}
)

// A connection carries commands to a browser, and returns their values.
type connection interface {
	send(c command, parameters object) (json.RawMessage, error)
}

// A Browser has one tab, and a profile of its own in which nothing is cached at first.
type Browser struct {
	Product string // one of Names
	connection
	launch *launch
}

func (b *Browser) do(c command, parameters object) error {
	_, err := b.send(c, parameters)
	return err
}

// Navigate opens address, and waits until the page has loaded.
func (b *Browser) Navigate(address string) error {
	return b.do(navigate, object{"url": address})
}

// Evaluate stores the value of a JavaScript expression in result. It waits for a promise.
func (b *Browser) Evaluate(expression string, result any) error {
	value, err := b.send(execute, object{"script": "return (" + expression + "\n)", "args": []string{}})
	if err != nil {
		return err
	}
	return json.Unmarshal(value, result)
}

// Type presses the key of each character of text.
func (b *Browser) Type(text string) error {
	var actions []object
	for _, key := range text {
		actions = append(actions, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	return b.do(perform, object{"actions": []object{{"type": "key", "id": "keyboard", "actions": actions}}})
}

// Click clicks the mouse in the middle of the first element that matches selector.
func (b *Browser) Click(selector string) error {
	var middle struct{ X, Y int }
	err := b.Evaluate(fmt.Sprintf(`((element) => {
		element.scrollIntoView({block: "center"});
		const {x, y, width, height} = element.getBoundingClientRect();
		return {x: Math.round(x + width / 2), y: Math.round(y + height / 2)};
	})(document.querySelector(%q))`, selector), &middle)
	if err != nil {
		return err
	}
	actions := []object{
		{"type": "pointerMove", "x": middle.X, "y": middle.Y},
		{"type": "pointerDown", "button": 0},
		{"type": "pointerUp", "button": 0},
	}
	return b.do(perform, object{"actions": []object{{"type": "pointer", "id": "mouse", "actions": actions}}})
}

// Resize gives the viewport this width and height. WebKit's window has a least width, which
// the viewport then keeps.
func (b *Browser) Resize(width, height int) error {
	if b.Product == "Chromium" {
		metrics := object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}
		return b.do(devTools, object{"cmd": "Emulation.setDeviceMetricsOverride", "params": metrics})
	}
	var frame struct{ Width, Height int }
	err := b.Evaluate("{width: outerWidth - innerWidth, height: outerHeight - innerHeight}", &frame)
	if err != nil {
		return err
	}
	return b.do(setWindow, object{"width": width + frame.Width, "height": height + frame.Height})
}

// Screenshot returns a PNG file of the viewport.
func (b *Browser) Screenshot() ([]byte, error) {
	value, err := b.send(screenshot, object{"full": false})
	if err != nil {
		return nil, err
	}
	var picture []byte
	err = json.Unmarshal(value, &picture)
	return picture, err
}
