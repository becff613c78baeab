import { strToU8, zipSync } from "fflate";

export const KML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Trip</name>
<Schema id="s"><SimpleField name="code" type="string"/><SimpleField name="key" type="int"/></Schema>
<Folder><name>Stops</name>
<Placemark id="a"><name>Mühle &amp; co</name><description><![CDATA[<b>old</b>]]></description>
<TimeStamp><when>2024-01-02T03:04:05Z</when></TimeStamp>
<ExtendedData><Data name="size"><value>1.5</value></Data>
<SchemaData><SimpleData name="code">7</SimpleData><SimpleData name="key">9007199254740993</SimpleData></SchemaData></ExtendedData>
<Point><coordinates> 1, 2, 3 </coordinates></Point></Placemark>
<Placemark><name>2</name></Placemark></Folder>
<Placemark><MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 1,0
1,1</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark>
<Placemark><gx:Track><gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord></gx:Track></Placemark>
</Document></kml>`;

export const GPX = `<?xml version="1.0"?>
<gpx version="1.1" creator="test" xmlns="http://www.topografix.com/GPX/1/1" xmlns:g="urn:g">
<wpt lat="2" lon="1"><ele>3</ele><name>001</name></wpt>
<rte><name>Way</name><rtept lat="0" lon="0"/><rtept lat="1" lon="2"/></rte>
<trk><name>Run</name><trkseg>
<trkpt lat="2" lon="1"><time>2024-01-02T03:04:05Z</time><extensions><g:more><g:hr>120</g:hr></g:more></extensions></trkpt>
<trkpt lat="4" lon="3"/></trkseg></trk></gpx>`;

const relation = (id, type, target) =>
  `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;

/** A workbook of one sheet. Style 1 is a date, 2 a date and time, 3 a five-digit code and 4 a time. */
export function workbook(rows, properties = "") {
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets><sheet name="Sites" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relation("a", "worksheet", "/xl/s.xml")}${relation("b", "styles", "y.xml")}${relation("c", "sharedStrings", "t.xml")}</Relationships>`,
    "xl/y.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd hh:mm"/><numFmt numFmtId="165" formatCode="00000"/></numFmts>
      <cellXfs>${[0, 14, 164, 165, 21].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    "xl/t.xml": "<sst><si><r><t>東</t></r><r><t>京_x000D_</t></r><rPh><t>とうきょう</t></rPh></si></sst>",
    "xl/s.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}

export const textCells = (...texts) =>
  texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join("");

export const SHEET_ROWS = `<row r="1">${textCells("Survey")}</row>
<row r="3"><c r="A3"/>${textCells("name", "Lon", "Lat", "day", "when", "zip", "time", "text", "ok")}</row>
<row r="4"><c r="B4" t="s"><v>0</v></c><c><v>1.234</v></c>${textCells("2")}<c s="1"><v>45351</v></c><c s="2"><v>45351.524259259255</v></c>
<c s="3"><v>420</v></c><c s="4"><v>0.75</v></c>${textCells("7")}<c t="b"><v>1</v></c></row>`;
