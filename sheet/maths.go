package sheet

import (
	"strings"
	"unicode"
)

// commands gives the character of each TeX command that Markdown knows.
var commands = func() map[string]string {
	words := strings.Fields(`alpha α beta β gamma γ delta δ epsilon ε varepsilon ε eps ε zeta ζ eta η theta θ
		iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω
		to → rightarrow → leftarrow ← gets ← Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ leftrightarrow ↔ implies ⇒ iff ⇔
		mapsto ↦ leadsto ⇝ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ equiv ≡ approx ≈ sim ∼ in ∈ notin ∉ subset ⊂ subseteq ⊆
		supset ⊃ supseteq ⊇ cup ∪ cap ∩ setminus ∖ times × cdot · circ ∘ pm ± land ∧ wedge ∧ lor ∨ vee ∨ mid | vdash ⊢
		dashv ⊣ neg ¬ lnot ¬ emptyset ∅ varnothing ∅ infty ∞ forall ∀ exists ∃ ldots … dots … cdots ⋯ langle ⟨ rangle ⟩
		ast ∗ star ∗ prime ′ bot ⊥ top ⊤ sum ∑ prod ∏ bigcup ⋃ bigcap ⋂ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert |
		lbrace { rbrace } backslash \ lt < gt > colon :`)
	m := map[string]string{"left": "", "right": "", "big": "", "Big": "", "!": "", ",": " ", ";": " ", ":": " ", "quad": "  ", "qquad": "    ", `\`: "\n"}
	for i := 0; i < len(words); i += 2 {
		m[words[i]] = words[i+1]
	}
	return m
}()

var (
	fontCommands = map[string]Style{"text": 0, "textrm": 0, "mathrm": 0, "mathsf": 0, "operatorname": 0, "mbox": 0,
		"textit": Italic, "emph": Italic, "textbf": Bold, "mathbf": Maths | Bold, "texttt": Mono, "mathtt": Mono}
	doubleStruck = strings.NewReplacer("N", "ℕ", "Z", "ℤ", "Q", "ℚ", "R", "ℝ")
)

const (
	spacedSigns  = "=<>≤≥≠≡≈∈∉⊂⊆⊃⊇→←⇒⇐⇔↔↦⇝∪∩∖∧∨×⊢"
	deepestMaths = 20
)

// texMaths reads maths as TeX writes it. An unknown command stays as typed.
func texMaths(s string) Text { return (&mathsReader{rest: []rune(s)}).group() }

type mathsReader struct {
	rest  []rune
	depth int
}

func (m *mathsReader) next() rune {
	r := m.rest[0]
	m.rest = m.rest[1:]
	return r
}

// group = { atom | "_" argument | "^" argument } [ "}" ]
func (m *mathsReader) group() Text {
	var out Text
	for len(m.rest) > 0 {
		switch r := m.rest[0]; {
		case r == '}' && m.depth > 0:
			m.next()
			return tidy(out)
		case (r == '_' || r == '^') && len(m.rest) > 1 && m.depth < deepestMaths:
			m.next()
			if len(out) == 0 {
				out = Math("")
			}
			if last := &out[len(out)-1]; r == '_' {
				last.Sub = append(last.Sub, m.argument()...)
			} else {
				last.Sup = append(last.Sup, m.argument()...)
			}
		default:
			out = append(out, m.atom()...)
		}
	}
	return tidy(out)
}

// argument = atom, after any spaces
func (m *mathsReader) argument() Text {
	for len(m.rest) > 0 && m.rest[0] == ' ' {
		m.next()
	}
	if len(m.rest) == 0 {
		return nil
	}
	m.depth++
	defer func() { m.depth-- }()
	return m.atom()
}

// atom = "{" group | "\" command | character
func (m *mathsReader) atom() Text {
	switch r := m.next(); {
	case m.depth >= deepestMaths:
		return Math(string(r))
	case r == '{':
		m.depth++
		defer func() { m.depth-- }()
		return m.group()
	case r == '\\' && len(m.rest) > 0:
		return m.command()
	case r == '-':
		return Math("−")
	default:
		return Math(string(r))
	}
}

func (m *mathsReader) command() Text {
	name := string(m.next())
	for unicode.IsLetter([]rune(name)[0]) && len(m.rest) > 0 && m.rest[0] < unicode.MaxASCII && unicode.IsLetter(m.rest[0]) {
		name += string(m.next())
	}
	if s, ok := commands[name]; ok {
		return Math(s)
	}
	if style, ok := fontCommands[name]; ok {
		t := m.argument()
		for i := range t {
			t[i].Style, t[i].Text = style, strings.ReplaceAll(t[i].Text, "−", "-")
		}
		return t
	}
	switch name {
	case "overline", "bar":
		return m.argument().With(Overline)
	case "mathit", "mathcal":
		return m.argument()
	case "mathbb":
		return Math(doubleStruck.Replace(m.argument().String()))
	case "frac", "dfrac", "tfrac":
		return Text{{Style: Maths, Over: m.argument(), Under: m.argument()}}
	case "min", "max", "log", "mod", "gcd":
		return Plain(name)
	case "bmod":
		return Plain("mod")
	case "{", "}", "_", "^", "$", "#", "%", "&", " ", "|":
		return Math(name)
	}
	return Plain(`\` + name)
}

// tidy puts spaces round relations, as TeX would, and merges neighbours of one style.
func tidy(atoms Text) Text {
	var out Text
	bare := func(s Span) bool { return s.Sub == nil && s.Sup == nil && s.Over == nil && s.Under == nil }
	for i, a := range atoms {
		if i > 0 && i < len(atoms)-1 && bare(a) && a.Text != "" && strings.Contains(spacedSigns, a.Text) {
			if !strings.Contains(spacedSigns+" :!−", atoms[i-1].Text) {
				a.Text = " " + a.Text
			}
			if !strings.Contains(spacedSigns+" ", atoms[i+1].Text) {
				a.Text += " "
			}
		}
		if n := len(out) - 1; n >= 0 && bare(out[n]) && out[n].Style == a.Style && a.Over == nil && a.Under == nil && len(out[n].Text) < longestMarkup {
			a.Text = out[n].Text + a.Text
			out = out[:n]
		}
		out = append(out, a)
	}
	return out
}
