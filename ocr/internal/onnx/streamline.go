package onnx

import (
	"errors"
	"slices"
)

// Streamline rewrites the blocks of PP-OCRv4, each a convolution followed by eight passes over
// its result: scale, shift, a hard swish spelt out in four steps, scale, shift. The runtime fuses
// none of these and changes the memory layout round them. What does not fit the pattern is left alone.
func Streamline(model []byte) ([]byte, error) {
	outer := parse(model)
	inner := parse(outer.first(modelGraph))
	if inner == nil {
		return nil, errors.New("not an ONNX model")
	}
	g := readGraph(inner)
	for _, n := range slices.Clone(g.nodes) {
		if c, ok := g.convolution(n); ok && g.absorbAffine(c) {
			g.moveAffine(g.fuseHardSwish(n), len(c.bias))
		}
	}
	return append(outer.without(modelGraph), messageField(modelGraph, g.write(inner))).encode(), nil
}

// convolution is a Conv node with copies of its constants.
type convolution struct {
	*node
	weights, bias []float32
	dims          []int
}

func (g *graph) convolution(n *node) (convolution, bool) {
	if n == nil || n.operator != "Conv" || len(n.inputs) != 3 {
		return convolution{}, false
	}
	c := convolution{node: n}
	c.weights, c.dims = g.floats(n.inputs[1])
	c.bias, _ = g.floats(n.inputs[2])
	return c, len(c.weights) > 0 && len(c.dims) == 4 && len(c.bias) == c.dims[0]
}

func (g *graph) store(c convolution) {
	c.inputs = []string{c.inputs[0], g.constant(c.weights, c.dims...), g.constant(c.bias, len(c.bias))}
}

// affine is a multiplication by a number and then the addition of one.
type affine struct {
	multiply, add *node
	scale, shift  float32
}

func (g *graph) affineAfter(n *node) (a affine, ok bool) {
	a.multiply = g.onlyUser(n, "Mul")
	a.add = g.onlyUser(a.multiply, "Add")
	if a.scale, ok = g.scalar(a.multiply); ok {
		a.shift, ok = g.scalar(a.add)
	}
	return a, ok
}

// absorbAffine folds the scale and shift after a convolution into its weights.
func (g *graph) absorbAffine(c convolution) bool {
	a, ok := g.affineAfter(c.node)
	if !ok {
		return false
	}
	for i := range c.weights {
		c.weights[i] *= a.scale
	}
	for i := range c.bias {
		c.bias[i] = c.bias[i]*a.scale + a.shift
	}
	g.store(c)
	c.outputs = a.add.outputs
	g.remove(a.multiply, a.add)
	return true
}

// fuseHardSwish turns x * clip(x + 3, 0, 6) / 6 into x * HardSigmoid(x), and returns the product's node.
func (g *graph) fuseHardSwish(x *node) *node {
	users := g.users(x)
	if len(users) != 2 || users[0].operator != "Add" {
		return nil
	}
	add, clip := users[0], g.onlyUser(users[0], "Clip")
	product := g.onlyUser(clip, "Mul")
	divide := g.onlyUser(product, "Div")
	three, _ := g.scalar(add)
	if six, _ := g.scalar(divide); three != 3 || six != 6 || product != users[1] {
		return nil
	}
	slope := message{bytesField(attributeName, "alpha"), floatField(attributeFloat, 1.0/6), integerField(attributeType, typeFloat)}
	*clip = node{operator: "HardSigmoid", inputs: x.outputs, outputs: clip.outputs, attributes: []message{slope}}
	product.outputs = divide.outputs
	g.remove(add, divide)
	return product
}

// moveAffine folds the scale and shift after n into the next convolution if that has no padding,
// which the shift would not reach. Otherwise it makes them a convolution, which keeps the layout.
func (g *graph) moveAffine(n *node, channels int) {
	a, ok := g.affineAfter(n)
	if !ok {
		return
	}
	next, ok := g.convolution(g.onlyUser(a.add, "Conv"))
	if !ok || slices.ContainsFunc(next.attribute("pads").integers(attributeInts), func(pad int) bool { return pad != 0 }) {
		groups := message{bytesField(attributeName, "group"), integerField(attributeInt, channels), integerField(attributeType, typeInt)}
		*a.add = node{operator: "Conv", inputs: n.outputs, outputs: a.add.outputs, attributes: []message{groups}}
		g.store(convolution{a.add, slices.Repeat([]float32{a.scale}, channels), slices.Repeat([]float32{a.shift}, channels), []int{channels, 1, 1, 1}})
		g.remove(a.multiply)
		return
	}
	for i, weight := range next.weights {
		next.bias[i*len(next.bias)/len(next.weights)] += weight * a.shift
		next.weights[i] *= a.scale
	}
	next.inputs = n.outputs
	g.store(next)
	g.remove(a.multiply, a.add)
}
