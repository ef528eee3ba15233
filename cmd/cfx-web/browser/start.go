//go:build peers

package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"
)

// A Theme is the colour scheme that a browser prefers.
type Theme string

// The themes.
const (
	Light Theme = "light"
	Dark  Theme = "dark"
)

// A launch is a browser that is being started for a test.
type launch struct {
	testing.TB
	theme Theme
	home  string // holds all that the browser writes
	port  int
	undo  []func() // the steps that end the browser, last first
}

// Start starts the browser of this name, which ends with the test t unless it is closed before.
func Start(t testing.TB, name string, theme Theme) *Browser {
	l := &launch{TB: t, theme: theme}
	t.Cleanup(l.end)
	var err error
	// The test's own directory has too long a name for Chromium's sockets.
	l.home, err = os.MkdirTemp("", "browser")
	l.check(err)
	l.atEnd(func() { _ = os.RemoveAll(l.home) }) // it is only a profile
	free, err := net.Listen("tcp", "127.0.0.1:0")
	l.check(err)
	l.port = free.Addr().(*net.TCPAddr).Port
	l.check(free.Close())
	starters := map[string]func() connection{"Chromium": l.chromium, "Firefox": l.firefox, "WebKit": l.webKit}
	b := &Browser{name, starters[name](), l}
	l.check(b.do(setTimeouts, object{"script": patience.Milliseconds()}))
	return b
}

// Close ends the browser, and removes its profile.
func (b *Browser) Close() { b.launch.end() }

func (l *launch) atEnd(step func()) { l.undo = append(l.undo, step) }

func (l *launch) end() {
	for _, step := range slices.Backward(l.undo) {
		step()
	}
	l.undo = nil
}

func (l *launch) check(err error) {
	l.Helper()
	if err != nil {
		l.Fatal("the browser did not start (.ci/run lists the packages that it needs):", err)
	}
}

// run starts a program in a process group of its own, and returns a socket to it once it
// listens on the launch's port.
func (l *launch) run(program string, args ...string) net.Conn {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "HOME="+l.home, "TMPDIR="+l.home)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	l.check(cmd.Start())
	l.atEnd(func() {
		// Both fail only because the program has ended.
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
		_ = cmd.Wait()
	})
	deadline := time.Now().Add(patience)
	for {
		socket, err := net.Dial("tcp", fmt.Sprintf("127.0.0.1:%d", l.port))
		if err == nil {
			return socket
		}
		if time.Now().After(deadline) {
			l.check(err)
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// session runs a WebDriver server, and has it start a browser with these capabilities.
func (l *launch) session(capabilities object, program string, args ...string) connection {
	l.check(l.run(program, append(args, fmt.Sprintf("--port=%d", l.port))...).Close())
	server := driver{fmt.Sprintf("http://127.0.0.1:%d/session", l.port)}
	value, err := server.send(newSession, object{"capabilities": object{"alwaysMatch": capabilities}})
	l.check(err)
	var started struct{ SessionID string }
	l.check(json.Unmarshal(value, &started))
	session := driver{server.address + "/" + started.SessionID}
	l.atEnd(func() { _, _ = session.send(deleteSession, nil) }) // else the signal ends it
	return session
}

func (l *launch) chromium() connection {
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--disable-component-update", "--disable-dev-shm-usage", "--hide-scrollbars"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	session := l.session(object{"goog:chromeOptions": object{"args": args}}, "chromedriver")
	media := object{"features": []object{{"name": "prefers-color-scheme", "value": l.theme}}}
	_, err := session.send(devTools, object{"cmd": "Emulation.setEmulatedMedia", "params": media})
	l.check(err)
	return session
}

func (l *launch) firefox() connection {
	scheme := map[Theme]int{Dark: 0, Light: 1}[l.theme]
	preferences := fmt.Appendf(nil, `user_pref("marionette.port", %d);
user_pref("layout.css.prefers-color-scheme.content-override", %d);
user_pref("toolkit.legacyUserProfileCustomizations.stylesheets", true);
`, l.port, scheme)
	l.check(os.WriteFile(filepath.Join(l.home, "user.js"), preferences, 0o644))
	// Without its toolbars, the window can be as narrow as a phone.
	const bare = ":root, body { min-width: 0 !important; } #navigator-toolbox { display: none !important; }"
	l.check(os.Mkdir(filepath.Join(l.home, "chrome"), 0o755))
	l.check(os.WriteFile(filepath.Join(l.home, "chrome", "userChrome.css"), []byte(bare), 0o644))
	socket := l.run("firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", l.home)
	l.atEnd(func() { _ = socket.Close() }) // no reply is awaited
	session := marionette{socket, bufio.NewReader(socket)}
	var greeting struct{}
	l.check(session.receive(&greeting))
	_, err := session.send(newSession, object{})
	l.check(err)
	return session
}

// webKit runs WebKitGTK's MiniBrowser, which needs a display.
func (l *launch) webKit() connection {
	return l.session(object{}, "xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x4096x24",
		"env", "GTK_THEME=Adwaita:"+string(l.theme), "WEBKIT_DISABLE_COMPOSITING_MODE=1", "WebKitWebDriver")
}
