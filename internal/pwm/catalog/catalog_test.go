package catalog

import "testing"

func TestUnknown(t *testing.T) {
	for name, advice := range map[string]string{
		"STM32":   "did you mean stm32-16 or stm32-32?",
		"ardiuno": "did you mean arduino? --list-timers shows them all",
		"z80":     "the timers are stm32-16, stm32-32",
	} {
		err := Unknown("timer", name, []string{"stm32-16", "stm32-32"}, []string{"arduino"})
		if err.Error() != `unknown timer "`+name+`": `+advice {
			t.Errorf("%s: got %v, want %s", name, err, advice)
		}
	}
}
