package pdf

import (
	"math"
	"slices"
)

// What a reader minds, on one scale. A page that is left a third empty costs 11.
const (
	emptyPage   = 100 // times the square of the share that is empty
	earlyCut    = 20  // times that share, if the page ends within a question
	extraPage   = 4
	squeezed    = 8 // a page whose figures and rooms to answer give up all they can
	inQuestion  = 1.5
	inBlock     = 3  // between the lines of a paragraph, a list, a table or some code
	inOpening   = 9  // between an exercise's heading and its first question
	loneEnding  = 15 // a page that opens with the last lines of a question
	shortPiece  = 40 // a few rows or lines parted from the rest
	keptPartner = 1e6
)

// hold sets what it costs to end a page here.
func (g *galley) hold(cost float64) {
	if len(g.strips) > 0 {
		g.strips[len(g.strips)-1].hold = cost
	}
}

// holdEnding makes it costly to leave only the last few lines so far for a new page.
func (g *galley) holdEnding() {
	const fewLines = 80
	for i, height := len(g.strips)-1, 0.0; i > 0 && g.strips[i-1].hold > 0; i-- {
		if height += g.strips[i].before + g.strips[i].height; height > fewLines {
			return
		}
		g.strips[i-1].hold = max(g.strips[i-1].hold, loneEnding)
	}
}

// rather makes it costly to cut a run of strips, and more so within the height of n lines from either end.
func rather(strips []*strip, n int) {
	const line = 18
	total, above := 0.0, 0.0
	for _, s := range strips {
		total += s.height
	}
	for _, s := range strips[:max(len(strips)-1, 0)] {
		cost := float64(inBlock)
		if above += s.height; min(above, total-above) < float64(n)*line {
			cost += shortPiece
		}
		s.hold = max(s.hold, cost)
	}
}

func (s *strip) breakCost() float64 {
	if s.keep {
		return keptPartner
	}
	return s.hold
}

// measure returns the height of a page's strips, and how much of it they can give up.
func measure(strips []*strip) (height, give float64) {
	for i, s := range strips {
		height, give = height+s.above(i == 0)+s.height, give+s.give
	}
	return height, give
}

// above is the room that a strip takes over itself.
func (s *strip) above(opensPage bool) float64 {
	switch {
	case !opensPage:
		return s.before
	case s.header != nil:
		return s.header.height
	}
	return 0
}

// breakPages cuts strips into the pages of least cost in all, as TeX cuts a paragraph into lines.
func breakPages(strips []*strip, room float64) [][]*strip {
	n := len(strips)
	least, end := make([]float64, n+1), make([]int, n)
	for i := n - 1; i >= 0; i-- {
		least[i] = math.Inf(1)
		height, give := 0.0, 0.0
		for j := i; j < n; j++ {
			height, give = height+strips[j].above(j == i)+strips[j].height, give+strips[j].give
			if j > i && height-give > room {
				break
			}
			cost, empty := extraPage+least[j+1], max(1-height/room, 0)
			if j < n-1 {
				cost += strips[j].breakCost() + emptyPage*empty*empty
				if strips[j].hold > 0 {
					cost += earlyCut * empty
				}
			}
			if height > room {
				cost += squeezed * (height - room) / max(give, height-room)
			}
			if cost <= least[i] {
				least[i], end[i] = cost, j+1
			}
		}
	}
	var pages [][]*strip
	for i := 0; i < n; i = end[i] {
		pages = append(pages, fitted(strips[i:end[i]], room))
	}
	return pages
}

// fitted shrinks what can shrink on a page that is too full, and lets room to answer take up what is left.
func fitted(strips []*strip, room float64) []*strip {
	height, give := measure(strips)
	spare, growing := room-height, 0.0
	for _, s := range strips {
		if s.grows {
			growing += s.height
		}
	}
	strips = slices.Clone(strips)
	for i, s := range strips {
		var change float64
		switch {
		case spare < 0 && s.give > 0:
			change, give = max(spare*s.give/give, -s.give), give-s.give
		case spare > 0 && s.grows:
			change, growing = min(spare*s.height/growing, s.height), growing-s.height
		default:
			continue
		}
		strips[i] = s.resized(s.height + change)
		strips[i].before, spare = s.before, spare+s.height-strips[i].height
	}
	return strips
}
