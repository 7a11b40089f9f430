export const EXAMPLE_OUTLINE = `# An invented roll, to copy and change. \`pmlcreate --help\` lists every label.
roll: 2024r01
film: Ilford HP5 Plus
iso: 400
loaded: 2024-05-01
developer: Rodinal
dilution: 1+50
duration: 11:00

# These hold for every frame below, until they are given again.
camera: Nikon FM2
lens: Nikkor 50mm f/1.8
country: Spain
city: Bilbao
date: 2024-05-01

# A frame: its number, any settings in any order, then the caption.
1    f/8 1/250 10:30  The river from the bridge
2    f/5.6 1/125 +1   Market hall
     keywords: market, glass
     note: An indented value is for its frame alone.
3-5  f/11 1/60        Cranes, three tries

date: 2024-05-02
city: Getxo
lens: Nikkor 28mm f/2.8
6    f/16 2s          The breakwater at dusk
     filter: red
7
`;
