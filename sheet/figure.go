package sheet

// Figure is a drawing with a caption.
type Figure struct {
	Caption Text
	Drawing Drawing
	// Plain is the same object as text, in its notation. A terminal shows it in
	// place of a graph. Without it a graph is listed arc by arc.
	Plain string
}

// Drawing is one of [Graph], [Tree] and [Bars]. It says what to draw, never where.
type Drawing interface{ drawing() }

// Graph is an automaton, a machine net, a pilot, or a dependency or control-flow graph.
type Graph struct {
	Nodes []Node
	Edges []Edge
	// Rows, if any, holds every node once: each row is laid out left to right,
	// under the one before, as the machines of a net are.
	Rows []Row
	// Sites, if any, holds every node once, and is used in place of Rows: the
	// graph is drawn over a syntax tree, as the dependencies of attributes are.
	Sites []Site
	// Downward lays the graph out from top to bottom, not from left to right.
	Downward bool
}

// Row is one labelled band of a graph.
type Row struct {
	Label Text
	Nodes []int // indices into Graph.Nodes
}

// Site is a node of the syntax tree under a dependency graph. The first site is
// the root, and each other one comes after its parent and its left siblings.
type Site struct {
	Parent      int   // index into Graph.Sites; ignored for the root
	Symbol      int   // index into Graph.Nodes
	Left, Right []int // the nodes on either side of the symbol, from left to right
}

// Shape is the outline of a node.
type Shape int

// The shapes of a node.
const (
	Round Shape = iota // a circle, stretched when the label is long
	Box
	Bare // no outline
)

// Node is a vertex of a graph. With Base or Closure it is an m-state: a
// two-column box named by Label, with a double line between the two parts.
type Node struct {
	Label         Text
	Shape         Shape
	Initial       bool // has an arrow in
	Final         bool // has an arrow out
	Exit          Text // label of the arrow out
	Base, Closure []Item
	Remark        Text // set beside the node, such as the name of a conflict
	Alert         bool
}

// Item is one row of an m-state.
type Item struct {
	State, LookAhead Text
}

// Edge is an arc of a graph. A line feed in its label stacks the parts.
type Edge struct {
	From, To int // indices into Graph.Nodes
	Label    Text
	Dashed   bool // a call arc
	Double   bool // a multiple transition
	Alert    bool
}

// Tree is a syntax tree. Attribute values stand to the left and right of a node, one a line.
type Tree struct {
	Label       Text
	Left, Right []Text
	Children    []Tree
	Alert       bool
}

// Bars is a horizontal bar chart.
type Bars struct {
	Bars []Bar
}

// Bar is one row of a chart.
type Bar struct {
	Label Text
	Share float64 // its length, from 0 to 1
	Value Text    // written at its end
}

func (Graph) drawing() {}
func (Tree) drawing()  {}
func (Bars) drawing()  {}

// Figures returns the figures of d in reading order, those inside steps included.
func (d *Document) Figures() []Figure { return figures(nil, d.Blocks) }

func figures(found []Figure, blocks []Block) []Figure {
	for _, b := range blocks {
		switch b := b.(type) {
		case Figure:
			found = append(found, b)
		case Steps:
			found = figures(found, b.Blocks)
		}
	}
	return found
}
