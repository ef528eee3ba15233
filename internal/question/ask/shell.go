package ask

import "strings"

// ShellLine joins words into one line for a shell, with quotes where they are needed.
func ShellLine(words []string) string {
	escape := strings.NewReplacer("'", `'\''`, "\n", " ", "\r", " ")
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if word == "" || strings.ContainsAny(word, " \t\n\r'\"\\*?()[]{}<>|&;$`!#~^") {
			quoted[i] = "'" + escape.Replace(word) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
