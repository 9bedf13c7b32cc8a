package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookAlikes maps what word processors and PDFs put in place of the plain sign.
var lookAlikes = map[rune]string{
	'∗': "*", '⋆': "*", '﹡': "*", '⁎': "*",
	'‘': "'", '’': "'", '′': "'", '″': "''", '“': `"`, '”': `"`, '„': `"`,
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-",
	'∣': "|", '│': "|", 'ˆ': "^", '∼': "~", '˜': "~",
	'ϵ': "ε", 'ɛ': "ε", '∑': "Σ", 'Ø': "∅", '⌀': "∅",
	'⟶': "→", '⋅': "·", '∙': "·", '⩴': "::=", '…': "...",
	'⟨': "<", '⟩': ">", '〈': "<", '〉': ">",
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱʲᵏᵐʰᵖ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

// plain returns the plain spelling of the start of text, and the bytes that it stands for.
func plain(text string) (string, int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\r' && strings.HasPrefix(text, "\r\n"):
		return "\n", 2
	case r == '\r', r == '\u2028', r == '\u0085':
		return "\n", size
	case r == '\n':
		return "\n", size
	case unicode.IsSpace(r):
		return " ", size
	case unicode.Is(unicode.Cf, r): // zero-width and direction marks
		return "", size
	case strings.ContainsRune(superscripts, r):
		return exponent(text)
	case strings.ContainsRune(subscripts, r):
		size = len(text) - len(strings.TrimLeft(text, subscripts))
		return "_" + norm.NFKC.String(text[:size]) + gap(text[size:]), size
	}
	// Mathematical italics, ligatures and full-width forms.
	if r >= 0x1D400 && r <= 0x1D7FF || r >= 0xFB00 && r <= 0xFB06 || r >= 0xFF01 && r <= 0xFF5E || r == 'ℎ' {
		return norm.NFKC.String(string(r)), size
	}
	if s, ok := lookAlikes[r]; ok {
		return s, size
	}
	return string(r), size
}

// exponent rewrites a run of superscripts: ² as ^2, and ²ⁿ as ^(2n).
func exponent(text string) (string, int) {
	size := len(text) - len(strings.TrimLeft(text, superscripts))
	s := strings.ReplaceAll(norm.NFKC.String(text[:size]), "−", "-")
	if len(s) > 1 && strings.Trim(s, "0123456789") != "" {
		return "^(" + s + ")", size
	}
	return "^" + s + gap(text[size:]), size
}

// gap keeps a digit that follows a script from joining it.
func gap(rest string) string {
	if rest != "" && IsDigit(rune(rest[0])) {
		return " "
	}
	return ""
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return r >= '0' && r <= '9' }

// IsWord reports whether r can be part of a name.
func IsWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || IsDigit(r) }
