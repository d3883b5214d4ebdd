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
  return model(Array.from({ length: count }, (_, index) => wall(index + 1)).join(""));
}

function model(data: string): string {
  return `ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n${data}ENDSEC;\nEND-ISO-10303-21;\n`;
}

function entity(name: string): string {
  return `<entity><name><simpleValue>${name}</simpleValue></name></entity>`;
}

function specification(name: string, applicable: string, requirement: string, minOccurs = 1): string {
  return `    <specification name="${name}" ifcVersion="IFC4">
      <applicability minOccurs="${minOccurs}" maxOccurs="unbounded">
        ${entity(applicable)}
      </applicability>
      <requirements>
        ${requirement}
      </requirements>
    </specification>
`;
}

function ids(title: string, ...specifications: string[]): string {
  return `<ids xmlns="http://standards.buildingsmart.org/IDS">
  <info><title>${title}</title></info>
  <specifications>
${specifications.join("")}  </specifications>
</ids>
`;
}

const onStorey = `<partOf relation="IFCRELCONTAINEDINSPATIALSTRUCTURE">${entity("IFCBUILDINGSTOREY")}</partOf>`;
const inSystem = `<partOf relation="IFCRELASSIGNSTOGROUP">${entity("IFCDISTRIBUTIONSYSTEM")}</partOf>`;
const named = "<attribute><name><simpleValue>Name</simpleValue></name></attribute>";
const tagged =
  "<attribute><name><simpleValue>Tag</simpleValue></name><value><simpleValue>new</simpleValue></value></attribute>";

/** One specification for the architect's model, and one for the engineer's. */
export const twoTrades = ids(
  "Two trades",
  specification("Walls are on storeys", "IFCWALL", onStorey),
  specification("Air terminals are in systems", "IFCAIRTERMINAL", inSystem),
);

export const officeRequirements = ids(
  "Office",
  ...["Pump", "Fan", "Boiler", "Chiller"].map((it) => specification(`${it}s`, `IFC${it.toUpperCase()}`, named, 0)),
  specification("Walls", "IFCWALL", onStorey),
  specification("Spaces", "IFCSPACE", named),
  specification("Doors", "IFCDOOR", tagged),
);

/** Two storeys, a space, two classes of wall, and three doors that fail for two causes. */
export const office = model(`#1=IFCBUILDINGSTOREY('0000000000000000000001',$,'Level 1',$,$,$,$,$,$,$);
#2=IFCBUILDINGSTOREY('0000000000000000000002',$,'Level 2',$,$,$,$,$,$,$);
#3=IFCSPACE('0000000000000000000003',$,'A101',$,$,$,$,'Foyer',$,$,$);
#4=IFCWALL('0000000000000000000004',$,'W1',$,$,$,$,$,$);
#5=IFCWALLSTANDARDCASE('0000000000000000000005',$,'W2',$,$,$,$,$,$);
#6=IFCDOOR('0000000000000000000006',$,'D1',$,$,$,$,'old',$,$,$,$,$);
#7=IFCDOOR('0000000000000000000007',$,'D2',$,$,$,$,'old',$,$,$,$,$);
#8=IFCDOOR('0000000000000000000008',$,'D3',$,$,$,$,$,$,$,$,$,$);
#9=IFCRELAGGREGATES('0000000000000000000009',$,$,$,#1,(#3));
#10=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000010',$,$,$,(#6),#3);
#11=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000011',$,$,$,(#4,#5,#7,#8),#2);
`);
