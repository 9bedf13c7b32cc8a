package netanswer

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// conflicts takes the conflicts of a pilot, in the student's names for its m-states.
type conflicts struct {
	*pilot.Pilot
	names *pairing
}

// claim is a conflict as a student writes it. The m-state may be left out.
type claim struct {
	mState string
	kind   pilot.ConflictKind
	on     int
}

func (conflicts) Hint() string {
	return "none, or one a line, each shift-reduce, reduce-reduce or convergence (on the arc's symbol):\nI7 shift-reduce on x"
}

func (s conflicts) Model(context.Context) (*yamlfile.Node, error) {
	return block(ask.Map(s.Conflicts, func(c pilot.Conflict) string {
		return MStateName(c.MState) + " " + c.Kind.String() + " on " + spell(s.Net, c.On)
	})), nil
}

func (s conflicts) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	r := newReader(ctx, s.Net, a.Node)
	claims, err := r.claims(a.Node)
	if err != nil {
		return nil, err
	}
	open := map[claim][]pilot.Conflict{}
	for _, c := range s.Conflicts {
		open[claim{"", c.Kind, c.On}] = append(open[claim{"", c.Kind, c.On}], c)
	}
	// Those that name their m-state choose first.
	slices.SortStableFunc(claims, func(a, b claim) int { return min(len(b.mState), 1) - min(len(a.mState), 1) })
	t, seen := &tally{}, map[claim]bool{}
	for _, c := range claims {
		key, same := claim{"", c.kind, c.on}, claim{mStateKey(c.mState), c.kind, c.on}
		if seen[same] && c.mState != "" {
			continue
		}
		seen[same] = true
		if i := slices.IndexFunc(open[key], func(o pilot.Conflict) bool { return s.mayName(c.mState, o.MState) }); i >= 0 {
			t.right, open[key] = t.right+1, slices.Delete(open[key], i, i+1)
		} else if c.mState == "" {
			t.fault(1, "One {} conflict on {} is too many.", sheet.Plain(c.kind.String()), r.Member(c.on))
		} else {
			t.fault(1, "There is no {} conflict on {} in {}.", sheet.Plain(c.kind.String()), r.Member(c.on), show.Name(c.mState))
		}
	}
	for _, c := range s.Conflicts {
		if key := (claim{"", c.Kind, c.On}); len(open[key]) > 0 && open[key][0] == c {
			open[key] = open[key][1:]
			t.fault(1, "A {} conflict on {} is missing. Its m-state is {}.", sheet.Plain(c.Kind.String()), r.Member(c.On), mStates(s).describe(r.Net, c.MState))
		}
	}
	return t.done(), nil
}

// mayName reports whether a student's name can stand for one of our m-states. Without their pilot, any can.
func (s conflicts) mayName(name string, i int) bool {
	if name == "" || s.names.index == nil {
		return true
	}
	j, ok := s.names.index[mStateKey(name)]
	return ok && s.names.oursOf[j] == i
}

var conflictKind = regexp.MustCompile(`(?i)\b(?:(shift[-/ ]reduce|s[-/]?r)|(reduce[-/ ]reduce|r[-/]?r)|(convergen(?:ce|t)|conv))\b(?: +conflict\b)?`)

func (r *reader) claims(n *yamlfile.Node) ([]claim, error) {
	var claims []claim
	for _, item := range n.List() {
		read := func(s scan.Scanner) error {
			for _, line := range s.Lines() {
				more, err := r.claimsIn(line)
				if claims = append(claims, more...); err != nil {
					return err
				}
			}
			return nil
		}
		if item.Kind != yamlfile.Mapping {
			if err := r.each(item, read); err != nil {
				return nil, err
			}
			continue
		}
		for _, line := range claimLines(item) {
			if mistakes := scan.Mistakes(read(scan.New(line))); mistakes != nil {
				return nil, item.Errorf("%s", mistakes[0].Message).Mend("%s", mistakes[0].Hint)
			}
		}
	}
	return claims, nil
}

// claimLines turns a conflict of the JSON result, or keys such as "I7: convergence on x", into lines.
func claimLines(n *yamlfile.Node) []string {
	if n.Get("kind") == nil {
		return ask.Map(n.Entries, func(e yamlfile.Entry) string { return e.Key.Text + " " + e.Value.Text })
	}
	text := func(key string) string { t, _ := n.Get(key).Scalar(); return t }
	return []string{text("state") + " " + text("kind") + " on " + text("on")}
}

// claim = [name] kind ["in" name] ["on"] symbols ["in" name]. Several stand between semicolons or commas.
func (r *reader) claimsIn(line scan.Scanner) ([]claim, error) {
	var claims []claim
	for _, s := range r.statements(line) {
		c, text := claim{}, s.String()
		at := conflictKind.FindStringSubmatchIndex(text)
		switch {
		case isNone(text):
			continue
		case at != nil:
			c.kind = pilot.ConflictKind(slices.IndexFunc([]int{at[2], at[4], at[6]}, func(i int) bool { return i >= 0 }))
			c.mState = strings.Trim(strings.TrimPrefix(text[:at[0]], "in "), " :")
			head := s.Slice(s.Pos, s.Pos+utf8.RuneCountInString(text[:at[0]]))
			s.Pos += utf8.RuneCountInString(text[:at[1]])
			if from, label, isArc := arcIn(head); isArc { // I2 -b-> I1 convergence
				c.mState, s = from, label
			} else if from, label, isArc := arcIn(s); isArc {
				c.mState, s = from, label
			}
		case len(claims) > 0: // one more symbol
			c = claims[len(claims)-1]
		default:
			return nil, s.Errorf(s.Pos, "this names no kind of conflict").Mend("write a line such as I7 shift-reduce on x; the other kinds are reduce-reduce and convergence")
		}
		if before, after, found := s.Cut(" in "); found && c.mState == "" {
			if after = after.Trim(); before.Trim().Done() {
				c.mState = after.While(scan.IsWord)
				s = after
			} else {
				c.mState, s = after.String(), before
			}
		}
		if s = s.Trim(); s.HasPrefix("on ") {
			s.Pos += len("on ")
		}
		symbols, err := r.string(s)
		if err == nil && len(symbols) == 0 {
			err = s.Errorf(s.Pos, "this conflict names no symbol").Mend("end it with the look-ahead or, for a convergence, the arc's symbol: on x")
		}
		if err != nil {
			return nil, err
		}
		for _, c.on = range symbols {
			claims = append(claims, c)
		}
	}
	return claims, nil
}

// arcIn finds "I2 -b-> I1" at the end of a text.
func arcIn(s scan.Scanner) (from string, label scan.Scanner, ok bool) {
	head, _, arrow := s.Cut("->", "→")
	before, label, dash := head.Cut("-")
	words := strings.Fields(before.String())
	if !arrow || !dash || len(words) == 0 {
		return "", s, false
	}
	return words[len(words)-1], label, true
}
