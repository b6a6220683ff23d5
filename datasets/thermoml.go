package datasets

import "errors"

func (r *Reading) parseThermoML(string, *request) error { return errors.New("XML is not read") }
