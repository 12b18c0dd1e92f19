package onnx

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
)

// graph is a model's nodes, in order, and its constants.
type graph struct {
	nodes     []*node
	constants map[string]message // tensors, by name
	named     int
}

type node struct {
	operator   string
	inputs     []string
	outputs    []string
	attributes []message
}

func readGraph(m message) *graph {
	g := &graph{constants: map[string]message{}}
	for _, data := range m.all(graphInitializer) {
		tensor := parse(data)
		g.constants[string(tensor.first(tensorName))] = tensor
	}
	for _, data := range m.all(graphNode) {
		fields := parse(data)
		n := &node{operator: string(fields.first(nodeOperator)), inputs: fields.texts(nodeInput), outputs: fields.texts(nodeOutput)}
		for _, attribute := range fields.all(nodeAttribute) {
			n.attributes = append(n.attributes, parse(attribute))
		}
		if value := n.attribute("value").first(attributeTensor); n.operator == "Constant" && value != nil && len(n.outputs) == 1 {
			g.constants[n.outputs[0]] = parse(value)
		} else {
			g.nodes = append(g.nodes, n)
		}
	}
	return g
}

// write returns m with the graph's nodes, and the constants that they still use.
func (g *graph) write(m message) message {
	m = m.without(graphNode, graphInitializer)
	written := map[string]bool{}
	for _, n := range g.nodes {
		fields := message{bytesField(nodeOperator, n.operator)}
		for _, input := range n.inputs {
			fields = append(fields, bytesField(nodeInput, input))
			if tensor, ok := g.constants[input]; ok && !written[input] {
				written[input] = true
				m = append(m, messageField(graphInitializer, append(tensor.without(tensorName), bytesField(tensorName, input))))
			}
		}
		for _, output := range n.outputs {
			fields = append(fields, bytesField(nodeOutput, output))
		}
		for _, attribute := range n.attributes {
			fields = append(fields, messageField(nodeAttribute, attribute))
		}
		m = append(m, messageField(graphNode, fields))
	}
	return m
}

func (n *node) attribute(name string) message {
	for _, attribute := range n.attributes {
		if string(attribute.first(attributeName)) == name {
			return attribute
		}
	}
	return nil
}

// users returns the nodes that take n's result.
func (g *graph) users(n *node) (users []*node) {
	for _, other := range g.nodes {
		if len(n.outputs) > 0 && slices.Contains(other.inputs, n.outputs[0]) {
			users = append(users, other)
		}
	}
	return users
}

// onlyUser returns the node that takes n's result, if there is just one and it has the given operator.
func (g *graph) onlyUser(n *node, operator string) *node {
	if n == nil {
		return nil
	}
	if users := g.users(n); len(users) == 1 && users[0].operator == operator {
		return users[0]
	}
	return nil
}

func (g *graph) remove(nodes ...*node) {
	g.nodes = slices.DeleteFunc(g.nodes, func(n *node) bool { return slices.Contains(nodes, n) })
}

// floats returns a copy of a constant's values and its dimensions; nil if it is not a constant of floats.
func (g *graph) floats(name string) (values []float32, dims []int) {
	tensor := g.constants[name]
	if !slices.Equal(tensor.integers(tensorType), []int{typeFloat}) {
		return nil, nil
	}
	raw := tensor.first(tensorRaw)
	values = make([]float32, len(raw)/4)
	for i := range values {
		values[i] = math.Float32frombits(binary.LittleEndian.Uint32(raw[4*i:]))
	}
	return values, tensor.integers(tensorDims)
}

// scalar returns the single number among a node's inputs.
func (g *graph) scalar(n *node) (float32, bool) {
	if n == nil {
		return 0, false
	}
	for _, input := range n.inputs {
		if values, _ := g.floats(input); len(values) == 1 {
			return values[0], true
		}
	}
	return 0, false
}

// constant adds a tensor and returns its name.
func (g *graph) constant(values []float32, dims ...int) string {
	raw := make([]byte, 0, 4*len(values))
	for _, value := range values {
		raw = binary.LittleEndian.AppendUint32(raw, math.Float32bits(value))
	}
	tensor := message{integerField(tensorType, typeFloat), bytesField(tensorRaw, raw)}
	for _, dim := range dims {
		tensor = append(tensor, integerField(tensorDims, dim))
	}
	g.named++
	name := fmt.Sprint("streamlined_", g.named)
	g.constants[name] = tensor
	return name
}
