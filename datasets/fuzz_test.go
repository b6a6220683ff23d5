package datasets

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// readWhatever fails on a panic, and on a dataset that breaks the package's promises.
func readWhatever(t *testing.T, content []byte, options Options) {
	request, err := options.resolve()
	if err != nil {
		return
	}
	reading := &Reading{File: "bundled:none"}
	if reading.parse(content, request) != nil {
		return
	}
	for _, d := range reading.Datasets() {
		if d.Len() == 0 || len(d.Lines) != d.Len() || len(d.Components) == 0 {
			t.Fatalf("%d rows, %d lines and the components %q", d.Len(), len(d.Lines), d.Components)
		}
		for _, column := range d.Columns {
			for _, value := range column.Values {
				if !math.IsNaN(value) && !raw.Quantity(column.Quantity).Allows(value) {
					t.Fatalf("%s is %g", column.Name(), value)
				}
			}
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"# kind: vle\n# components: ethanol, water\nT [K],P [kPa],x1,y1,u(P)\n323.15,20.5,0.125,0.42,+-1%\n" +
			",27.25,0.4(1),n/a,\n",
		"water (1) + ethanol (2)\nT = 25 °C;;;T/K = 323\nw1;HE;;w1;HE\n%;kJ/kg;;%;kJ/kg\n20;-7,5;;20;-4,0\nMean;1\n",
		"# T/K p1/kPa p2/kPa x[0]\n3.2e2 8.6 ± 0.1 11.9 .125\n\" 16 10 0.4\n",
		"solute\tsolvent\tT_C\tγ∞\nwater\tethanol\t25\t2.5\n\tmethanol\t30\t1,500\n",
		"| x_methane | x_ethane | Tc/K | Vc (cm3/g) |\n|---|\n| 0.5 | 0.5 | 260 | 5×10⁻¹ |\n",
		",T = 298 K,T = 323 K\nx1,−HE [J/mol],10^3 HE (1 bar)\n0.1,700,400\nA0,A1,A2\n1,2,3\n",
		"HE / J/mol\nx1,298.15 K,323.15 K\n0.1,-700,\nrun 2, 50 °C\n0.3,-650,-300\nx is the mole fraction of water\n",
		"Name,OIL A,water\nCAS,12-34-5,7732-18-5\nTc / K,500,647\nCritical points\nT/K,P/bar,z1\n600,90,0.1\nu(T) = 1 K\n",
		"ethane + methanol, 298 K\nP/bar,x1ᵅ,x1ᵝ,y1\n5,0.03,-,-\n41,0.4,0.96,0.995,3PL\n90,0.7,0.7,-,CRIT\n",
		"Solubility of CO2 in water\n1000/T ln(P/bar) m/(mol/kg) 1000/T ln(P/bar) m/(mol/kg)\n3.1 2 0.2 3.2 3 0.5\n",
		"component1,component2,T/K,x11,x21,x13,x23\nCO,O,300,0.1,0.9,0.8,0.2\nO,O,300,1,0,0,1\n",
		"1 = water, 2 = ethanol\nAt 50 °C\nP,kPa,20.5,27.25\nx1,,0.125,0.4\n",
		"T/K,P/kPa,Liquid,,,x,HE (J/mol),T/K\n,,water,ethanol\n323,20,0.9,0.1,,0.2,-750,298\n",
	} {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(1))
	}
	choices := []Options{
		{}, aqueous, {Components: []string{"water"}, Kind: Saturation, Range: "B2:E"},
		with(aqueous, func(o *Options) {
			o.Columns, o.Units, o.Constants = entries{"x1": "1", "GE": "B", "u(GE)": "3"}, entries{"GE": "RT", "x": "wt%"},
				entries{"T": "300 K"}
		}),
	}
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		readWhatever(t, []byte(content), choices[int(choice)%len(choices)])
	})
}

func FuzzOptions(f *testing.F) {
	f.Add("x2", "B", "kg·m⁻³", "50 °C", "A1:D9")
	f.Fuzz(func(t *testing.T, key, column, unit, constant, area string) {
		content := []byte("T/K,P,x1,y1\n323.15,20.5,0.125,0.42\n")
		for _, options := range []Options{
			{Columns: entries{key: column}, Units: entries{"P": "kPa"}, Range: area}, {Units: entries{key: unit}},
			{Constants: entries{key: constant}, Units: entries{"P": "kPa"}},
		} {
			options.Components = aqueous.Components
			readWhatever(t, content, options)
		}
	})
}

func FuzzThermoML(f *testing.F) {
	f.Add(xmlDocument(pressureBlock, xmlBlock([]int{2, 1}, boiling, fraction(1, "Gas"), []term{kelvins, kilopascals},
		[]float64{323.15, 20.5, 0.42})))
	f.Add(xmlDocument(xmlBlock([]int{3, 2}, boiling, term{"Critical density, kg/m3", "Liquid", 0},
		[]term{{"Mass fraction", "Liquid", 3}}, []float64{0.5, 300})))
	f.Fuzz(func(t *testing.T, content string) { readWhatever(t, []byte(content), Options{}) })
}

// FuzzWorkbook changes one part inside the archive, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	b := isothermBook(f).format("C2", "C3", 9)
	b.must(b.MergeCell("Sheet1", "A2", "A3"))
	original := b.content()
	archive, err := zip.NewReader(strings.NewReader(original), int64(len(original)))
	b.must(err)
	var names []string
	var parts [][]byte
	for _, file := range archive.File {
		if strings.HasPrefix(file.Name, "xl/") && !strings.Contains(file.Name, "theme") {
			part, err := file.Open()
			b.must(err)
			content, err := io.ReadAll(part)
			b.must(err)
			f.Add(uint8(len(parts)), content)
			names, parts = append(names, file.Name), append(parts, content)
		}
	}
	f.Fuzz(func(t *testing.T, changed uint8, replacement []byte) {
		var content bytes.Buffer
		archive := zip.NewWriter(&content)
		for i, part := range parts {
			if i == int(changed)%len(parts) {
				part = replacement
			}
			file, _ := archive.CreateHeader(&zip.FileHeader{Name: names[i]}) // a buffer does not fail
			_, _ = file.Write(part)
		}
		_ = archive.Close()
		readWhatever(t, content.Bytes(), aqueous)
	})
}

// BenchmarkRead shows that the time and the memory of a row do not grow with the file.
func BenchmarkRead(b *testing.B) {
	for _, format := range []string{"csv", "xlsx"} {
		for _, rows := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(format, "/", rows), func(b *testing.B) {
				content := longTable(b, format, rows)
				request, _ := aqueous.resolve()
				b.ReportAllocs()
				for b.Loop() {
					reading := &Reading{File: "bundled:none"}
					if err := reading.parse(content, request); err != nil || reading.Tables[0].Dataset.Len() != rows {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func longTable(b *testing.B, format string, rows int) []byte {
	book, text := newBook(b), []byte("T/K,P/kPa,x1,y1\n")
	stream, err := book.NewStreamWriter("Sheet1")
	book.must(err)
	book.must(stream.SetRow("A1", []any{"T/K", "P/kPa", "x1", "y1"}))
	for row := range rows {
		x := float64(row%997+1) / 1000
		if format == "csv" {
			text = fmt.Appendf(text, "323.15,%.3f,%.4f,%.4f\n", 20+9*x, x, math.Sqrt(x))
		} else {
			book.must(stream.SetRow(fmt.Sprint("A", row+2), []any{323.15, 20 + 9*x, x, math.Sqrt(x)}))
		}
	}
	if book.must(stream.Flush()); format == "csv" {
		return text
	}
	return []byte(book.content())
}
