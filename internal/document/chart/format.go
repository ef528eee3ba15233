package chart

import (
	"io"
	"path"
	"strings"

	"github.com/cfx/cfx/internal/work/fault"
)

// A Format is a kind of image file.
type Format string

// The formats, by the ends of their files' names.
const (
	SVG Format = ".svg"
	PNG Format = ".png"
	PDF Format = ".pdf"
)

// FormatOf returns the format that the name of a file asks for.
func FormatOf(name string) (Format, error) {
	f := Format(strings.ToLower(path.Ext(name)))
	switch f {
	case SVG, PNG, PDF:
		return f, nil
	}
	return "", fault.New(fault.ErrInvalid, "the name of a plot must end in .svg, .png or .pdf, unlike %q", name)
}

// A Drawer writes panels as an image.
type Drawer func(io.Writer, Format, []Panel) error
