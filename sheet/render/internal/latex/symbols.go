package latex

import "strings"

func table(pairs string) map[rune]string {
	m, words := map[rune]string{}, strings.Fields(pairs)
	for i := 0; i < len(words); i += 2 {
		m[[]rune(words[i])[0]] = words[i+1]
	}
	return m
}

// ordinaries are the maths symbols round which TeX puts no space.
var ordinaries = table(`α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa
	λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ρ \rho σ \sigma ς \varsigma τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega
	Α \mathrm{A} Β \mathrm{B} Γ \Gamma Δ \Delta Ε \mathrm{E} Ζ \mathrm{Z} Η \mathrm{H} Θ \Theta Ι \mathrm{I} Κ \mathrm{K}
	Λ \Lambda Μ \mathrm{M} Ν \mathrm{N} Ξ \Xi Ο \mathrm{O} Π \Pi Ρ \mathrm{P} Σ \Sigma Τ \mathrm{T} Υ \Upsilon Φ \Phi
	Χ \mathrm{X} Ψ \Psi Ω \Omega
	∅ \emptyset ∞ \infty ∀ \forall ∃ \exists ¬ \neg ⊥ \bot ⊤ \top ⟨ \langle ⟩ \rangle ⌊ \lfloor ⌋ \rfloor ⌈ \lceil ⌉ \rceil
	… \ldots ⋯ \cdots ′ {}^{\prime} ✓ \checkmark ℕ \mathbb{N} ℤ \mathbb{Z} ℚ \mathbb{Q} ℝ \mathbb{R}
	{ \{ } \} \ \backslash # \# $ \$ % \% & \& _ \_ ( ( ) ) [ [ ] ] / / . . ! ! ? ? @ @`)

// operators are those round which it does.
var operators = table(`→ \rightarrow ← \leftarrow ↔ \leftrightarrow ⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow ↦ \mapsto
	⇝ \rightsquigarrow ⇢ \dashrightarrow ≤ \leq ≥ \geq ≠ \neq ≡ \equiv ≈ \approx ∼ \sim ∈ \in ∉ \notin ⊂ \subset ⊆ \subseteq
	⊃ \supset ⊇ \supseteq ∪ \cup ∩ \cap ∖ \setminus × \times · \cdot ∘ \circ ± \pm ∧ \wedge ∨ \vee ⊢ \vdash ⊣ \dashv
	∗ * − - + + = = < < > > : : | \mid`)

// specials are the characters that mean something to TeX, or to its fonts, in text.
var specials = table(`\ \textbackslash{} { \{ } \} # \# $ \$ % \% & \& _ \_ ^ \textasciicircum{} ~ \textasciitilde{}
	< \textless{} > \textgreater{} | \textbar{} " \textquotedbl{} ` + "`" + ` \textasciigrave{}`)

// inText reports whether pdflatex, in the T1 encoding, sets r as it stands.
func inText(r rune) bool {
	return r >= ' ' && r <= '~' || r >= '¡' && r <= 'ž' && !strings.ContainsRune("¬×·±ĦħĸĿŀŉŦŧ", r) || strings.ContainsRune("–—‘’“”„‹›•€…†‡", r)
}
