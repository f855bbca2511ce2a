tag: public
