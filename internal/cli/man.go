package cli

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

// manCommand writes the manual pages for a release, from the help.
func (a *app) manCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "man DIRECTORY",
		Short:  "Write the manual pages",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			a.started = true
			for _, c := range append(cmd.Root().Commands(), cmd.Root()) {
				if c.GroupID == "" && c.HasParent() {
					continue
				}
				name := strings.ReplaceAll(c.CommandPath(), " ", "-")
				if err := os.WriteFile(filepath.Join(args[0], name+".1"), []byte(manPage(name, c)), 0o644); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

func manPage(name string, c *cobra.Command) string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "^", `\(ha`, "\n.", "\n\\&.", "é", `\('e`).Replace
	page := ".TH " + strings.ToUpper(name) + " 1\n.SH NAME\n" + roff(name+" - "+c.Short) + "\n"
	section := func(title, body string) {
		if strings.TrimSpace(body) != "" {
			page += ".SH " + title + "\n.nf" + roff("\n"+strings.TrimRight(body, "\n")) + "\n.fi\n"
		}
	}
	var commands strings.Builder
	for _, sub := range c.Commands() {
		if sub.GroupID != "" {
			commands.WriteString("cfx-" + sub.Name() + "(1): " + sub.Short + "\n")
		}
	}
	section("SYNOPSIS", c.UseLine())
	section("DESCRIPTION", c.Long)
	section("OPTIONS", c.Flags().FlagUsagesWrapped(72))
	section("COMMANDS", commands.String())
	section("EXAMPLES", c.Example)
	return page
}
