export const wallsOnStoreys = `<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>Walls</title></info>
  <specifications>
    <specification name="Walls are on storeys" ifcVersion="IFC4">
      <applicability maxOccurs="unbounded">
        <entity><name><simpleValue>IFCWALL</simpleValue></name></entity>
      </applicability>
      <requirements>
        <partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">
          <entity><name><simpleValue>IFCBUILDINGSTOREY</simpleValue></name></entity>
        </partOf>
      </requirements>
    </specification>
  </specifications>
</ids>
`;

/** The same in the spelling of IDS 0.9.3. */
export const draft = wallsOnStoreys
  .replace('ifcVersion="IFC4"', 'ifcVersion="IFC4" minOccurs="1" maxOccurs="unbounded"')
  .replace('<applicability maxOccurs="unbounded">', "<applicability>")
  .replace('"IFCRELCONTAINEDINSPATIALSTRUCTURE"', '"IfcRelContainedInSpatialStructure" minOccurs="1"');

/** A model of walls that are on no storey. */
export function walls(count: number): string {
  const wall = (id: number) => `#${id}=IFCWALL('${String(id).padStart(22, "0")}',$,'W${id}',$,$,$,$,$,$);\n`;
  const data = Array.from({ length: count }, (_, index) => wall(index + 1)).join("");
  return `ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n${data}ENDSEC;\nEND-ISO-10303-21;\n`;
}
