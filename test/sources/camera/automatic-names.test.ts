import { expect, test } from "vitest";
import { isAutomaticName, timeInName } from "../../../plugin/sources/camera/automatic-names.ts";

test.each([
  ["IMG-20190817-WA0003", "2019:08:17"],
  ["IMG_20190712_101500_HDR", "2019:07:12 10:15:00"],
  ["PXL_20190712_101500123.PORTRAIT", "2019:07:12 10:15:00+00:00"],
  ["20240121_102400", "2024:01:21 10:24:00"],
  ["IMG20190712101500", "2019:07:12 10:15:00"],
  ["Screenshot_2020-03-01-16-11-51-123_com.example", "2020:03:01 16:11:51"],
  ["Screen Shot 2020-03-01 at 4.11.51\u202fPM", "2020:03:01 16:11:51"],
  ["WhatsApp Image 2021-05-06 at 12.01.02 (1)", "2021:05:06 12:01:02"],
  ["signal-2020-10-26-163832", "2020:10:26 16:38:32"],
  ["photo_2020-10-26_16-38-32", "2020:10:26 16:38:32"],
  ["2014-06-01 12.30.00", "2014:06:01 12:30:00"],
])("%s has a time", (name, time) => {
  expect([timeInName(name), isAutomaticName(name)]).toEqual([time, true]);
});

test("a running number, or a day that does not exist, is no date", () => {
  const names = [
    "000020190817",
    "20190817",
    "201908170012",
    "20190817_0012",
    "DSC_2019",
    "IMG_20190231_101500",
    "IMG_20191301",
    "IMG_201908171",
  ];
  expect(names.filter(timeInName)).toEqual([]);
});

test("a camera's names are told from people's", () => {
  const cameras = [
    "IMG_4001",
    "IMG_E0412",
    "DSCN0010",
    "_MG_1234",
    "P1010001",
    "000056780001",
    "IMG_4001 (2)",
    "100_0042",
    "FB_IMG_1562926500123",
    "received_1234567890123456",
    "Snapchat-1234567890",
    "66123456_2345678901234567_1234567890123456789_n",
    "9e107d9d372bb6826bd81d3542a419d6",
    "0-02-05-9e107d9d372bb6826bd81d3542a419d6_3f1c",
  ];
  expect(cameras.filter((name) => !isAutomaticName(name))).toEqual([]);
  expect(
    ["Grandma 1962", "Rome2019", "Canon_40D", "2019-07-12 Ana's birthday", "Scan 2"].filter(isAutomaticName),
  ).toEqual([]);
});
