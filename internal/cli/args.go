package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/rational"
)

// withDefaultCommand puts expand before a line that has a number in place of a command. A
// bare word that is no number is left to be reported as an unknown command.
func withDefaultCommand(root *cobra.Command, args []string) []string {
	named, _, _ := root.Find(args) // with an error it is the root
	if named != root {
		return args
	}
	expanded := append([]string{"expand"}, args...)
	line := protectNegatives(root, expanded)
	first := slices.Index(line, "--") + 1
	if first == 0 || first == len(line) {
		return args
	}
	isWord := line[first] != "-" && strings.Trim(strings.ToLower(line[first]), "abcdefghijklmnopqrstuvwxyz-_") == ""
	if isWord {
		_, err := rational.Parse(line[first])
		if err != nil {
			return args
		}
	}
	return expanded
}

// protectNegatives moves the positional arguments behind "--", so that -16/7 and
// -pi are not read as flags. The only short flags are -o and -h.
func protectNegatives(root *cobra.Command, args []string) []string {
	if len(args) == 0 {
		return []string{} // nil would make cobra read os.Args
	}
	cmd, _, err := root.Find(args)
	if err != nil || cmd == root || cmd.RunE == nil {
		return args
	}
	var flags, positional []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		hasValue := arg == "-o" || strings.HasPrefix(arg, "--") && takesValue(cmd, arg[2:])
		if arg == "--" {
			positional = append(positional, args[i+1:]...)
			break
		}
		switch {
		case hasValue && i+1 == len(args): // for cobra to report
			return slices.Concat(positional[:min(len(positional), 1)], flags, []string{arg})
		case hasValue:
			i++
			flags = append(flags, arg, args[i])
		case arg == "-h" || strings.HasPrefix(arg, "-o") || strings.HasPrefix(arg, "--"):
			flags = append(flags, arg)
		default:
			positional = append(positional, arg)
		}
	}
	return slices.Concat(positional[:1], flags, []string{"--"}, positional[1:])
}

func takesValue(cmd *cobra.Command, name string) bool {
	flag := cmd.Flags().Lookup(name)
	return flag != nil && flag.NoOptDefVal == ""
}

// checkDashes refuses an argument that is the name of a flag after one dash.
func checkDashes(form *ask.Form, args []string) error {
	for _, arg := range args {
		name, dashed := strings.CutPrefix(arg, "-")
		_, isFlag := form.Find(name)
		if dashed && (isFlag || name == "help") {
			return fmt.Errorf("a flag takes two dashes: write -%s", arg)
		}
	}
	return nil
}
