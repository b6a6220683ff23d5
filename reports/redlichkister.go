package reports

func (s *system) redlichKisterTables() []paperTable { return nil }
