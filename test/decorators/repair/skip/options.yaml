skip: nullable
