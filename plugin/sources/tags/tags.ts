// The tags that we use, and nothing else, so that the cache holds no more than it must. Each field lists
// ExifTool's tags for it, best first: "Group:Tag", or "Tag" for any group; "#" asks for the bare number.

const ANALOG_EXIF = {
  RollId: ["XMP:RollId"],
  ExposureNumber: ["XMP:ExposureNumber"],
  Film: ["XMP:Film"],
  FilmMaker: ["XMP:FilmMaker"],
  FilmType: ["XMP:FilmType"],
  Developer: ["XMP:Developer"],
  DeveloperMaker: ["XMP:DeveloperMaker"],
  DeveloperDilution: ["XMP:DeveloperDilution"],
  DevelopProcess: ["XMP:DevelopProcess"],
  DevelopTime: ["XMP:DevelopTime"],
  Lab: ["XMP:Lab"],
  LabAddress: ["XMP:LabAddress"],
  Scanner: ["XMP:Scanner"],
  ScannerMaker: ["XMP:ScannerMaker"],
  ScannerSoftware: ["XMP:ScannerSoftware"],
};

/** Nikon Scan's private tags. */
const NIKON_SCAN = {
  NikonScanFilmType: ["MakerNotes:FilmType"],
  MultiSample: ["MakerNotes:MultiSample"],
  MasterGain: ["MakerNotes:MasterGain"],
  ColorGain: ["MakerNotes:ColorGain"],
  ScanImageEnhancer: ["MakerNotes:ScanImageEnhancer"],
  DigitalICE: ["MakerNotes:DigitalICE"],
  DigitalROC: ["MakerNotes:DigitalROC"],
  DigitalGEM: ["MakerNotes:DigitalGEM"],
  DigitalDEEShadowAdj: ["MakerNotes:DigitalDEEShadowAdj"],
  DigitalDEEThreshold: ["MakerNotes:DigitalDEEThreshold"],
  DigitalDEEHighlightAdj: ["MakerNotes:DigitalDEEHighlightAdj"],
};

/** About the file itself, so a sidecar cannot override them. */
const FILE = {
  FileType: ["File:FileType"],
  ImageSize: ["Composite:ImageSize"],
  BitsPerSample: ["File:BitsPerSample", "EXIF:BitsPerSample", "BitDepth", "ImagePixelDepth"],
  ProfileDescription: ["ProfileDescription"],
  Orientation: ["EXIF:Orientation#"],
  Software: ["EXIF:Software"],
  XResolution: ["EXIF:XResolution#"],
  ResolutionUnit: ["EXIF:ResolutionUnit#"],
  ...NIKON_SCAN,
};

const POSITION = {
  GPSLatitude: ["XMP:GPSLatitude#", "Composite:GPSLatitude#"],
  GPSLongitude: ["XMP:GPSLongitude#", "Composite:GPSLongitude#"],
  GPSAltitude: ["Composite:GPSAltitude#"],
};

const PLACE = {
  Country: [
    "XMP:Country",
    "IPTC:Country-PrimaryLocationName",
    "XMP:LocationCreatedCountryName",
    "XMP:LocationShownCountryName",
  ],
  State: ["XMP:State", "IPTC:Province-State", "XMP:LocationCreatedProvinceState", "XMP:LocationShownProvinceState"],
  City: ["XMP:City", "IPTC:City", "XMP:LocationCreatedCity", "XMP:LocationShownCity"],
  Location: ["XMP:Location", "IPTC:Sub-location", "XMP:LocationCreatedSublocation", "XMP:LocationShownSublocation"],
};

export const TEXT_FIELDS = {
  ...FILE,
  ...POSITION,
  ...PLACE,
  ...ANALOG_EXIF,
  Make: ["Make", "QuickTime:AndroidMake", "XML:DeviceManufacturer"],
  Model: ["Model", "QuickTime:AndroidModel", "DeviceModelName"],
  SerialNumber: ["SerialNumber"],
  LensMake: ["LensMake", "XMP:LensManufacturer"],
  LensModel: ["EXIF:LensModel", "XMP:LensModel", "XMP:Lens"],
  LensID: ["Composite:LensID"],
  LensSerialNumber: ["LensSerialNumber"],
  Filter: ["XMP:Filter"],
  FNumber: ["FNumber", "ApertureValue"],
  ExposureTime: ["ExposureTime#", "ShutterSpeedValue#"],
  ExposureCompensation: ["ExposureCompensation#"],
  ExposureProgram: ["EXIF:ExposureProgram#", "XMP:ExposureProgram#"],
  MeteringMode: ["EXIF:MeteringMode#", "XMP:MeteringMode#"],
  Flash: ["EXIF:Flash#", "Composite:Flash#"],
  FlashCompensation: ["XMP:FlashCompensation#", "FlashExposureComp#"],
  ISO: ["ISO", "XMP:PhotographicSensitivity"],
  RecommendedExposureIndex: ["RecommendedExposureIndex"],
  FocalLength: ["FocalLength#"],
  SubjectDistance: ["SubjectDistance#"],
  GPSImgDirection: ["GPSImgDirection#"],
  Title: ["XMP:Title", "IPTC:ObjectName", "EXIF:XPTitle", "QuickTime:Title"],
  Headline: ["XMP:Headline", "IPTC:Headline"],
  Description: [
    "XMP:Description",
    "IPTC:Caption-Abstract",
    "XMP:ImageDescription",
    "EXIF:ImageDescription",
    "QuickTime:Description",
  ],
  CircaDate: ["XMP:CircaDateCreated"],
  Event: ["XMP:Event"],
  Genre: ["XMP:IntellectualGenre"],
  Copyright: ["XMP:Rights", "IPTC:CopyrightNotice", "EXIF:Copyright", "QuickTime:Copyright"],
  Rating: ["XMP:Rating", "EXIF:Rating"],
  XmpOrientation: ["XMP:Orientation#"],
  SidecarForExtension: ["XMP:SidecarForExtension"],
};

export const LIST_FIELDS = {
  Creator: ["XMP:Creator", "IPTC:By-line", "EXIF:Artist", "XMP:Artist", "EXIF:XPAuthor", "QuickTime:Artist"],
  Keywords: [
    "XMP:Subject",
    "IPTC:Keywords",
    "EXIF:XPKeywords",
    "XMP:Keywords",
    "QuickTime:Keywords",
    "QuickTime:Keyword",
  ],
  /** Levels divided by "|". */
  HierarchicalSubject: ["XMP:HierarchicalSubject"],
  /** Levels divided by "/". */
  TagsList: ["XMP:TagsList", "XMP:LastKeywordXMP"],
  CollectionNames: ["XMP:CollectionName"],
  CollectionURIs: ["XMP:CollectionURI"],
  People: ["XMP:PersonInImage", "XMP:RegionPersonDisplayName"],
};

/** A date's tags, each with the tag that holds its zone where that is kept apart. */
export const DATE_FIELDS = {
  DateTimeOriginal: [
    ["EXIF:DateTimeOriginal", "EXIF:OffsetTimeOriginal"],
    ["XMP:DateTimeOriginal"],
    ["XMP:DateCreated"],
    ["Composite:DateTimeCreated"],
    ["IPTC:DateCreated"],
    ["DateTimeOriginal"],
  ],
  CreateDate: [["EXIF:CreateDate", "EXIF:OffsetTimeDigitized"], ["XMP:CreateDate"], ["PNG:CreationTime"]],
} satisfies Record<string, [date: string, zone?: string][]>;

/** Every tag that some program keeps keywords in, of any group. A private keyword counts in each. */
export const KEYWORD_TAGS = [
  "Subject",
  "Keywords",
  "Keyword",
  "XPKeywords",
  "HierarchicalSubject",
  "WeightedFlatSubject",
  "TagsList",
  "LastKeywordXMP",
  "LastKeywordIPTC",
  "KeywordInfo",
  "TagStructure",
  "CatalogSets",
  "Categories",
  "Category",
  "SupplementalCategories",
];

/** A PNG's chunks that hold other metadata. ExifTool gives one as a tag only when it could not unpack it. */
export const PNG_CONTAINERS = [
  "XMP",
  "XMP_Profile",
  "APP1_Profile",
  "EXIF_Profile",
  "IPTC_Profile",
  "Photoshop_Profile",
].map((name) => `PNG:${name}`);

/** Tags that are no field of their own. */
export const OTHER_TAGS = {
  faces: "XMP:RegionInfo",
  northOrSouth: "XMP:GPSLatitudeRef",
  eastOrWest: "XMP:GPSLongitudeRef",
  modified: "EXIF:ModifyDate",
  colourLabel: "XMP:Label",
  lightroomFlag: "XMP:Pick",
  /** The newer Lightroom's flag: False for a rejected picture. */
  isGood: "XMP:Good",
  digikamFlag: "XMP:PickLabel",
};

/** Lightroom's and Camera Raw's. */
export const CROP_TAGS = {
  hasCrop: ["XMP:HasCrop"],
  isApplied: ["XMP:AlreadyApplied"],
  edges: ["XMP:CropLeft", "XMP:CropTop", "XMP:CropRight", "XMP:CropBottom"],
  angle: ["XMP:CropAngle"],
  perspective: [
    "XMP:PerspectiveUpright#",
    "XMP:PerspectiveVertical",
    "XMP:PerspectiveHorizontal",
    "XMP:PerspectiveRotate",
  ],
};

/** What only videos have. */
export const VIDEO_TAGS = {
  localTime: ["QuickTime:CreationDate", "QuickTime:ContentCreateDate", "RIFF:DateCreated", "CreationDateValue"],
  utcTime: ["QuickTime:CreateDate", "ASF:CreationDate"],
  zone: ["QuickTime:AndroidTimeZone", "QuickTime:TimeZone"],
  seconds: ["Duration#"],
  livePhoto: ["QuickTime:ContentIdentifier", "QuickTime:LivePhotoAuto", "QuickTime:LivePhotoVitalityScore"],
};

export type TextField = keyof typeof TEXT_FIELDS;
export type ListField = keyof typeof LIST_FIELDS;
export type DateField = keyof typeof DATE_FIELDS;

export function fieldsOf<Table extends object>(table: Table): (keyof Table)[] {
  return Object.keys(table) as (keyof Table)[];
}

export const NIKON_SCAN_FIELDS = fieldsOf(NIKON_SCAN);
export const FILE_FIELDS = fieldsOf(FILE);
export const ANALOG_EXIF_FIELDS = fieldsOf(ANALOG_EXIF);
const KEYWORD_FIELDS = ["Keywords", "HierarchicalSubject", "TagsList"] as const;

/** Fields that make sense only together: a sidecar with one of them replaces them all. */
export const FIELD_GROUPS: readonly (readonly (TextField | ListField)[])[] = [
  fieldsOf(POSITION),
  KEYWORD_FIELDS,
  ["Title", "Headline"],
  ["CollectionNames", "CollectionURIs"],
];

/** From the widest to the narrowest. */
export const PLACE_FIELDS = fieldsOf(PLACE);
