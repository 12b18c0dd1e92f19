package web

import (
	"encoding/json"
	"reflect"
)

var marshaler = reflect.TypeFor[json.Marshaler]()

// fillLists replaces nil slices and maps with empty ones, so that JSON has [] and {} for them, never null.
// Whatever v refers to is copied first, because it may be shared with other requests.
func fillLists(v reflect.Value) {
	if v.Kind() == reflect.Struct && !v.Type().Implements(marshaler) {
		for i := range v.NumField() {
			if field := v.Type().Field(i); (field.IsExported() || field.Anonymous) && field.Tag.Get("json") != "-" {
				fillLists(v.Field(i))
			}
		}
	}
	if !v.CanSet() || v.Type().Implements(marshaler) {
		return
	}
	switch v.Kind() {
	case reflect.Slice:
		if v.Type().Elem().Kind() == reflect.Uint8 {
			return
		}
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			fillLists(v.Index(i))
		}
	case reflect.Map:
		filled := reflect.MakeMapWithSize(v.Type(), v.Len())
		for key, value := range v.Seq2() {
			filled.SetMapIndex(key, filledCopy(value))
		}
		v.Set(filled)
	case reflect.Pointer:
		if !v.IsNil() {
			v.Set(filledCopy(v.Elem()).Addr())
		}
	case reflect.Interface:
		if !v.IsNil() {
			v.Set(filledCopy(v.Elem()))
		}
	}
}

func filledCopy(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	fillLists(copied)
	return copied
}
