package rational

import "github.com/cfx/cfx/internal/arith/ntt"

// Kernels returns the name of the multiplication kernels in use, and the names of
// all that can run here, the fastest first. The environment variable CFX_KERNELS,
// read once, selects one of them: "ifma", "avx2", "neon" or "portable". The NEON kernels
// are used only if they are selected.
func Kernels() (active string, available []string) { return ntt.Name(), ntt.Available() }
