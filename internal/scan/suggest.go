package scan

import "strings"

// Suggest returns a hint for a word that is none of the known ones: the
// nearest of them, or else the list.
func Suggest(word string, known []string) string {
	if len(known) == 0 {
		return "there is none to choose from here"
	}
	w := []rune(strings.ToLower(word))
	best, least := "", max(1, len(w)/3)+1
	for _, k := range known {
		candidate := strings.ToLower(k)
		d := least
		if len(w) <= 2*len(k)+2 {
			d = distance(w, []rune(candidate))
		}
		if len(w) > 3 && strings.Contains(candidate, string(w)) {
			d = min(d, 1)
		}
		if d < least && d < len(w) {
			best, least = k, d
		}
	}
	if best != "" {
		return "did you mean " + best + "?"
	}
	return "choose from: " + strings.Join(known[:min(len(known), 50)], ", ")
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
