package pwm

import (
	"embed"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cfx/cfx/internal/pwm/catalog"
	"github.com/cfx/cfx/internal/pwm/datafile"
)

// A device is a timer in a file, as such or as one group of chips has it.
type device struct {
	name         string
	text         string // of the file
	member, chip int    // its index among the file's timers, and among their chips or else -1

	maxBits int // 0 if it has no choice of bits
	options []string

	names       []string              // of the chips and boards
	isPart      func() *regexp.Regexp // matches a whole part number, normalized
	suffixes    []string              // each may follow a name or a part number, to choose this timer
	needsSuffix bool
}

//go:embed timers/*.toml
var timerFiles embed.FS

// builtIn returns the devices of the embedded files, in the order in which names are tried.
var builtIn = sync.OnceValue(func() (devices []device) {
	paths, _ := fs.Glob(timerFiles, "timers/*") // neither call can fail on embedded files
	for _, path := range paths {
		text, _ := timerFiles.ReadFile(path)
		devices = append(devices, devicesIn(string(text), datafile.Parse(string(text)))...)
	}
	return devices
})

// layers are the tables that describe a timer, from the most general to the most particular.
type layers []*datafile.Value

// all returns the value of key in each layer that has it.
func (l layers) all(key string) (values []*datafile.Value) {
	for _, table := range l {
		if table.Get(key).Given() {
			values = append(values, table.Get(key))
		}
	}
	return values
}

// get returns the value of key in the most particular layer that has it. It may be absent.
func (l layers) get(key string) *datafile.Value {
	values := l.all(key)
	if len(values) == 0 {
		return l[0].Get(key)
	}
	return values[len(values)-1]
}

// need is like get, for a key that must be there.
func (l layers) need(key string) *datafile.Value {
	if l.get(key).Given() {
		return l.get(key)
	}
	return l[0].Need(key)
}

// layersOf returns those of the given member and chip in the file root.
func layersOf(root *datafile.Value, member, chip int) layers {
	l := layers{root}
	members := root.Get("timer").Items()
	if len(members) > 0 {
		l = append(l, members[member])
	}
	if chip >= 0 {
		l = append(l, l.get("chips").Items()[chip])
	}
	return l
}

// devicesIn returns each timer of the file root, followed by its chips. The file's text is text.
func devicesIn(text string, root *datafile.Value) (devices []device) {
	for member := range max(len(root.Get("timer").Items()), 1) {
		timer := layersOf(root, member, -1)
		for chip := -1; chip < len(timer.get("chips").Items()); chip++ {
			d := device{name: timer.need("name").Prose(), text: text, member: member, chip: chip}
			d.read(layersOf(root, member, chip))
			devices = append(devices, d)
		}
	}
	return devices
}

// read fills in the options and the names of d from its layers l.
func (d *device) read(l layers) {
	d.maxBits = int(scope{}.count(l.get("max_bits"), 0, MaxBits))
	for _, option := range l.get("options").Items() {
		if option.Text() != "fractional" && option.Text() != "prescalers" {
			option.Fail("the options are fractional and prescalers")
		}
		d.options = append(d.options, option.Text())
	}
	d.names = strings.Fields(l.get("names").Prose())
	d.suffixes = strings.Fields(l.get("suffixes").Prose())
	d.needsSuffix = l.get("needs_suffix").Bool()
	parts, ending := l.get("parts"), l.get("ending")
	d.isPart = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(datafile.PartPattern(parts, ending))
	})
}

// isChip reports whether name, which is normalized, is one of the chips of d.
func (d device) isChip(name string) bool {
	return d.chip >= 0 && name != "" && (among(d.names, name) || d.isPart().MatchString(name))
}

// answersTo reports whether name, which is normalized, stands for d.
func (d device) answersTo(name string) bool {
	if d.chip < 0 {
		return catalog.Normalize(d.name) == name
	}
	return !d.needsSuffix && d.isChip(name) || slices.ContainsFunc(d.suffixes, func(suffix string) bool {
		chip, ends := strings.CutSuffix(name, catalog.Normalize(suffix))
		return ends && d.isChip(chip)
	})
}

// hasChannel reports whether name, which is normalized, stands for d and then for one of its
// channels, as stm32f103tim1ch1 does.
func (d device) hasChannel(name string) bool {
	at := strings.LastIndex(name, "ch")
	return at > 0 && d.answersTo(name[:at]) && among(d.timers(Options{})[0].channels, name[at+len("ch"):])
}

// among reports whether name is one of names, apart from case and punctuation.
func among(names []string, name string) bool {
	return slices.ContainsFunc(names, func(known string) bool { return catalog.Normalize(known) == catalog.Normalize(name) })
}

// timers returns d in each of its modes, the default first. Reading a table marks it, so each
// call parses the file anew.
func (d device) timers(o Options) []Timer { return d.timersIn(datafile.Parse(d.text), o) }
