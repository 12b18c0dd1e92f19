"a name or a number in it is too long to store": "назва або номер у ньому задовгі для збереження"
