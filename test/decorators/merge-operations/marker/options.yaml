fragment: { x-apiplatform-tag: public }
