package rational

import "github.com/cfx/cfx/internal/arith/ntt"

// Kernels returns the name of the multiplication kernels in use, and the names
// of all that this processor supports, fastest first.
//
// The environment variable CFX_KERNELS selects "ifma", "avx2", "neon" or
// "portable". It is read once. The NEON kernels are used only if it selects
// them.
func Kernels() (active string, available []string) { return ntt.Name(), ntt.Available() }
