// Package onnx rewrites an ONNX model, as it is loaded, into one that computes the same faster.
package onnx

import (
	"encoding/binary"
	"math"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

// message is a protocol buffer whose fields are kept as they came, so that no schema is needed.
type message []field

type field struct {
	number protowire.Number
	kind   protowire.Type
	value  []byte // without a length prefix
	// nested stands in for value, so that the weights are copied once and not at every level.
	nested message
}

// The field numbers of onnx.proto that we touch.
const (
	modelGraph = 7

	graphNode        = 1
	graphInitializer = 5

	nodeInput     = 1
	nodeOutput    = 2
	nodeOperator  = 4
	nodeAttribute = 5

	attributeName   = 1
	attributeFloat  = 2
	attributeInt    = 3
	attributeTensor = 5
	attributeInts   = 8
	attributeType   = 20

	tensorDims = 1
	tensorType = 2
	tensorName = 8
	tensorRaw  = 9
)

const (
	typeFloat = 1 // of a tensor and of an attribute
	typeInt   = 2 // of an attribute
)

// parse returns nil for anything malformed.
func parse(data []byte) (m message) {
	for len(data) > 0 {
		number, kind, tagLength := protowire.ConsumeTag(data)
		if tagLength < 0 {
			return nil
		}
		length := protowire.ConsumeFieldValue(number, kind, data[tagLength:])
		if length < 0 {
			return nil
		}
		value := data[tagLength:][:length]
		if kind == protowire.BytesType {
			value, _ = protowire.ConsumeBytes(value)
		}
		m, data = append(m, field{number: number, kind: kind, value: value}), data[tagLength+length:]
	}
	return m
}

func (m message) encode() []byte { return m.appendTo(make([]byte, 0, m.size())) }

func (m message) size() (size int) {
	for _, f := range m {
		length := len(f.value) + f.nested.size()
		if size += protowire.SizeTag(f.number) + length; f.kind == protowire.BytesType {
			size += protowire.SizeVarint(uint64(length))
		}
	}
	return size
}

func (m message) appendTo(data []byte) []byte {
	for _, f := range m {
		if data = protowire.AppendTag(data, f.number, f.kind); f.kind == protowire.BytesType {
			data = protowire.AppendVarint(data, uint64(len(f.value)+f.nested.size()))
		}
		data = f.nested.appendTo(append(data, f.value...))
	}
	return data
}

func (m message) all(number protowire.Number) (values [][]byte) {
	for _, f := range m {
		if f.number == number {
			values = append(values, f.value)
		}
	}
	return values
}

func (m message) first(number protowire.Number) []byte {
	if values := m.all(number); len(values) > 0 {
		return values[0]
	}
	return nil
}

func (m message) texts(number protowire.Number) (texts []string) {
	for _, value := range m.all(number) {
		texts = append(texts, string(value))
	}
	return texts
}

func (m message) integers(number protowire.Number) (integers []int) {
	for _, packed := range m.all(number) {
		for value, length := protowire.ConsumeVarint(packed); length > 0; value, length = protowire.ConsumeVarint(packed) {
			integers, packed = append(integers, int(value)), packed[length:]
		}
	}
	return integers
}

func (m message) without(numbers ...protowire.Number) message {
	return slices.DeleteFunc(slices.Clone(m), func(f field) bool { return slices.Contains(numbers, f.number) })
}

func bytesField[T string | []byte](number protowire.Number, value T) field {
	return field{number: number, kind: protowire.BytesType, value: []byte(value)}
}

func messageField(number protowire.Number, value message) field {
	return field{number: number, kind: protowire.BytesType, nested: value}
}

func integerField(number protowire.Number, value int) field {
	return field{number: number, kind: protowire.VarintType, value: protowire.AppendVarint(nil, uint64(value))}
}

func floatField(number protowire.Number, value float32) field {
	return field{number: number, kind: protowire.Fixed32Type, value: binary.LittleEndian.AppendUint32(nil, math.Float32bits(value))}
}
