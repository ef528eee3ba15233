package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// excludes starts the name of the annotation that says why a flag cannot go with another.
const excludes = "excludes "

// exclusive records that no two of the flags go together, and why.
func exclusive(cmd *cobra.Command, why string, names ...string) {
	for i, name := range names {
		for _, other := range slices.Delete(slices.Clone(names), i, i+1) {
			_ = cmd.Flags().SetAnnotation(name, excludes+other, []string{why}) // fails only for a flag that is missing
		}
	}
}

// checkExclusive names the first two flags that were given and do not go together.
func checkExclusive(cmd *cobra.Command) error {
	var given []*pflag.Flag
	cmd.Flags().Visit(func(f *pflag.Flag) { given = append(given, f) })
	for i, first := range given {
		for _, second := range given[i+1:] {
			if why := first.Annotations[excludes+second.Name]; why != nil {
				return fmt.Errorf("--%s and --%s do not go together, since %s: leave one out", first.Name, second.Name, why[0])
			}
		}
	}
	return nil
}
