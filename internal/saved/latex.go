package saved

import (
	"regexp"
	"strings"
	"sync"
)

// IsLaTeX reports whether text looks like a continued fraction in LaTeX.
func IsLaTeX(text string) bool {
	return strings.Contains(text, `\`) &&
		(strings.Contains(text, `\cfrac`) || strings.Contains(text, `\overline`) || strings.Contains(text, `dots`) || strings.Contains(text, `\mathrm`))
}

// latexLevel matches one term and the start of the next level, once spaces are gone.
var latexLevel = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(-?[0-9]+)(?:([+-])(\\cfrac\{1\}\{|\\[cdl]?dots))?`)
})

// FromLaTeX reads nested \cfrac levels, or brackets with \overline on a period.
func FromLaTeX(text string) (string, error) {
	text = strings.Trim(strings.Join(strings.Fields(text), ""), "$")
	if strings.Contains(text, "[") {
		return strings.NewReplacer(`\mathrm{negative}`, "negative", `\mathrm{nearest}`, "nearest",
			`\overline{`, "(", "}", ")", `\ldots`, "...", `\dots`, "...", `\,`, "").Replace(text), nil
	}
	var l listing
	for {
		level := latexLevel().FindStringSubmatch(text)
		if level == nil || level[2] == "-" {
			return "", invalid(0, `expected a continued fraction such as 3 + \cfrac{1}{7 + \ddots}`)
		}
		l.add(level[1], false)
		if text = text[len(level[0]):]; strings.HasSuffix(level[3], "{") {
			continue
		}
		if text != strings.Repeat("}", l.count-1) {
			return "", invalid(0, "the braces of the continued fraction do not match")
		}
		return l.finish(level[3] == "")
	}
}
