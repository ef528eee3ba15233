package fault

// Likeliest returns the known name for which typed is most likely a typo, or "" if none is
// near. Of two that are equally near, the first wins.
func Likeliest(typed string, known []string) (likeliest string) {
	const longest = 64
	if len(typed) > longest {
		return ""
	}
	least := 2 + len(typed)/8
	for _, name := range known {
		distance := editDistance(typed, name)
		if distance < least {
			likeliest = name
			least = distance
		}
	}
	return likeliest
}

// editDistance counts the bytes to add, drop or change, or the neighbours to exchange, that
// turn a into b.
func editDistance(a, b string) int {
	// distance[i][j] is that from a[:i] to b[:j].
	distance := make([][]int, len(a)+1)
	for i := range distance {
		distance[i] = make([]int, len(b)+1)
		for j := range distance[i] {
			if i == 0 || j == 0 {
				distance[i][j] = i + j
				continue
			}
			d := 1 + min(distance[i-1][j], distance[i][j-1], distance[i-1][j-1])
			if a[i-1] == b[j-1] {
				d = min(d, distance[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d = min(d, 1+distance[i-2][j-2])
			}
			distance[i][j] = d
		}
	}
	return distance[len(a)][len(b)]
}
