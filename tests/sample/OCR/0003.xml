<?xml version="1.0" encoding="UTF-8"?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" pcGtsId="OCR_0003">
<Metadata><Creator>ocrd_profiler</Creator><Created>2000-01-01T00:00:00</Created><LastChange>2000-01-01T00:00:00</LastChange></Metadata>
<Page imageFilename="IMG/0003.png" imageWidth="1040" imageHeight="1294">
<TextRegion id="r1"><Coords points="80,91 961,91 961,1208 80,1208"/>
<TextLine id="l1"><Coords points="81,91 958,91 958,127 81,127"/>
  <Word id="l1_w1"><Coords points="81,97 190,97 190,127 81,127"/><TextEquiv conf="0.52"><Unicode>ganzez</Unicode></TextEquiv></Word>
  <Word id="l1_w2"><Coords points="205,92 293,92 293,121 205,121"/><TextEquiv conf="0.96"><Unicode>Stadt</Unicode></TextEquiv></Word>
  <Word id="l1_w3"><Coords points="309,92 354,92 354,122 309,122"/><TextEquiv conf="0.94"><Unicode>ſeit</Unicode></TextEquiv></Word>
  <Word id="l1_w4"><Coords points="369,91 518,91 518,124 369,124"/><TextEquiv conf="0.93"><Unicode>Menſchen</Unicode></TextEquiv></Word>
  <Word id="l1_w5"><Coords points="534,92 689,92 689,121 534,121"/><TextEquiv conf="0.92"><Unicode>Gedencken</Unicode></TextEquiv></Word>
  <Word id="l1_w6"><Coords points="706,92 776,92 776,121 706,121"/><TextEquiv conf="0.93"><Unicode>nicht</Unicode></TextEquiv></Word>
  <Word id="l1_w7"><Coords points="791,91 958,91 958,124 791,124"/><TextEquiv conf="0.43"><Unicode>beyſammen</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>ganzez Stadt ſeit Menſchen Gedencken nicht beyſammen</Unicode></TextEquiv>
</TextLine>
<TextLine id="l2"><Coords points="81,146 205,146 205,181 81,181"/>
  <Word id="l2_w1"><Coords points="81,146 205,146 205,181 81,181"/><TextEquiv conf="0.13"><Unicode>gewelen.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>gewelen.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l3"><Coords points="81,199 379,199 379,235 81,235"/>
  <Word id="l3_w1"><Coords points="81,199 146,199 146,229 81,229"/><TextEquiv conf="0.97"><Unicode>Das</Unicode></TextEquiv></Word>
  <Word id="l3_w2"><Coords points="165,201 243,201 243,228 165,228"/><TextEquiv conf="0.93"><Unicode>dritte</Unicode></TextEquiv></Word>
  <Word id="l3_w3"><Coords points="262,199 379,199 379,235 262,235"/><TextEquiv conf="0.85"><Unicode>Capitel.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Das dritte Capitel.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l4"><Coords points="82,253 959,253 959,287 82,287"/>
  <Word id="l4_w1"><Coords points="82,254 153,254 153,282 82,282"/><TextEquiv conf="0.93"><Unicode>Nun</Unicode></TextEquiv></Word>
  <Word id="l4_w2"><Coords points="169,255 290,255 290,283 169,283"/><TextEquiv conf="0.91"><Unicode>wohnete</Unicode></TextEquiv></Word>
  <Word id="l4_w3"><Coords points="304,255 448,255 448,287 304,287"/><TextEquiv conf="0.23"><Unicode>dazumahl{</Unicode></TextEquiv></Word>
  <Word id="l4_w4"><Coords points="461,261 509,261 509,282 461,282"/><TextEquiv conf="0.97"><Unicode>vor</Unicode></TextEquiv></Word>
  <Word id="l4_w5"><Coords points="523,255 582,255 582,282 523,282"/><TextEquiv conf="0.97"><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l4_w6"><Coords points="596,254 673,254 673,283 596,283"/><TextEquiv conf="0.96"><Unicode>Thor</Unicode></TextEquiv></Word>
  <Word id="l4_w7"><Coords points="687,262 718,262 718,287 687,287"/><TextEquiv conf="0.93"><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l4_w8"><Coords points="733,253 887,253 887,285 733,285"/><TextEquiv conf="0.92"><Unicode>Eſchelrode</Unicode></TextEquiv></Word>
  <Word id="l4_w9"><Coords points="901,254 959,254 959,283 901,283"/><TextEquiv conf="0.81"><Unicode>eine</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Nun wohnete dazumahl{ vor dem Thor zu Eſchelrode eine</Unicode></TextEquiv>
</TextLine>
<TextLine id="l5"><Coords points="81,307 958,307 958,339 81,339"/>
  <Word id="l5_w1"><Coords points="81,316 154,316 154,337 81,337"/><TextEquiv conf="0.90"><Unicode>arme</Unicode></TextEquiv></Word>
  <Word id="l5_w2"><Coords points="178,307 310,307 310,337 178,337"/><TextEquiv conf="0.69"><Unicode>Wittwe-/</Unicode></TextEquiv></Word>
  <Word id="l5_w3"><Coords points="333,309 412,309 412,337 333,337"/><TextEquiv conf="0.96"><Unicode>deren</Unicode></TextEquiv></Word>
  <Word id="l5_w4"><Coords points="434,308 549,308 549,336 434,336"/><TextEquiv conf="0.96"><Unicode>Tochter</Unicode></TextEquiv></Word>
  <Word id="l5_w5"><Coords points="570,308 611,308 611,337 570,337"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l5_w6"><Coords points="632,307 723,307 723,339 632,339"/><TextEquiv conf="0.96"><Unicode>Gänſe</Unicode></TextEquiv></Word>
  <Word id="l5_w7"><Coords points="746,308 841,308 841,337 746,337"/><TextEquiv conf="0.96"><Unicode>hütete.</Unicode></TextEquiv></Word>
  <Word id="l5_w8"><Coords points="862,307 958,307 958,337 862,337"/><TextEquiv conf="0.97"><Unicode>Dieſes</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>arme Wittwe-/ deren Tochter die Gänſe hütete. Dieſes</Unicode></TextEquiv>
</TextLine>
<TextLine id="l6"><Coords points="81,357 957,357 957,403 81,403"/>
  <Word id="l6_w1"><Coords points="81,362 235,362 235,398 81,398"/><TextEquiv conf="0.25"><Unicode>Mägdlein</Unicode></TextEquiv></Word>
  <Word id="l6_w2"><Coords points="249,363 319,363 319,391 249,391"/><TextEquiv conf="0.96"><Unicode>hatte</Unicode></TextEquiv></Word>
  <Word id="l6_w3"><Coords points="332,362 406,362 406,393 332,393"/><TextEquiv conf="0.95"><Unicode>ſchon</Unicode></TextEquiv></Word>
  <Word id="l6_w4"><Coords points="419,363 455,363 455,391 419,391"/><TextEquiv conf="0.96"><Unicode>im</Unicode></TextEquiv></Word>
  <Word id="l6_w5"><Coords points="471,361 564,361 564,394 471,394"/><TextEquiv conf="0.78"><Unicode>Herbſt</Unicode></TextEquiv></Word>
  <Word id="l6_w6"><Coords points="577,363 833,363 833,398 577,398"/><TextEquiv conf="0.71"><Unicode>wahrgenommen</Unicode></TextEquiv></Word>
  <Word id="l6_w7"><Coords points="818,357 834,357 834,403 818,403"/><TextEquiv conf="0.71"><Unicode>/</Unicode></TextEquiv></Word>
  <Word id="l6_w8"><Coords points="848,362 903,362 903,394 848,394"/><TextEquiv conf="0.97"><Unicode>daß</Unicode></TextEquiv></Word>
  <Word id="l6_w9"><Coords points="915,362 957,362 957,391 915,391"/><TextEquiv conf="0.85"><Unicode>cin</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Mägdlein hatte ſchon im Herbſt wahrgenommen / daß cin</Unicode></TextEquiv>
</TextLine>
<TextLine id="l7"><Coords points="80,415 960,415 960,450 80,450"/>
  <Word id="l7_w1"><Coords points="80,422 148,422 148,450 80,450"/><TextEquiv conf="0.97"><Unicode>paar</Unicode></TextEquiv></Word>
  <Word id="l7_w2"><Coords points="163,415 271,415 271,448 163,448"/><TextEquiv conf="0.96"><Unicode>Dohlen</Unicode></TextEquiv></Word>
  <Word id="l7_w3"><Coords points="287,416 398,416 398,445 287,445"/><TextEquiv conf="0.24"><Unicode>allerley</Unicode></TextEquiv></Word>
  <Word id="l7_w4"><Coords points="413,416 512,416 512,446 413,446"/><TextEquiv conf="0.96"><Unicode>Reiſer</Unicode></TextEquiv></Word>
  <Word id="l7_w5"><Coords points="528,420 582,420 582,445 528,445"/><TextEquiv conf="0.96"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l7_w6"><Coords points="597,415 690,415 690,444 597,444"/><TextEquiv conf="0.96"><Unicode>Wolle</Unicode></TextEquiv></Word>
  <Word id="l7_w7"><Coords points="705,416 787,416 787,444 705,444"/><TextEquiv conf="0.94"><Unicode>durch</Unicode></TextEquiv></Word>
  <Word id="l7_w8"><Coords points="800,416 842,416 842,444 800,444"/><TextEquiv conf="0.90"><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l7_w9"><Coords points="858,419 960,419 960,449 858,449"/><TextEquiv conf="0.90"><Unicode>zerbro-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>paar Dohlen allerley Reiſer und Wolle durch ein zerbro-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l8"><Coords points="81,468 960,468 960,506 81,506"/>
  <Word id="l8_w1"><Coords points="81,470 174,470 174,499 81,499"/><TextEquiv conf="0.93"><Unicode>chenes</Unicode></TextEquiv></Word>
  <Word id="l8_w2"><Coords points="191,468 301,468 301,503 191,503"/><TextEquiv conf="0.85"><Unicode>Fenſter</Unicode></TextEquiv></Word>
  <Word id="l8_w3"><Coords points="318,470 345,470 345,499 318,499"/><TextEquiv conf="0.95"><Unicode>in</Unicode></TextEquiv></Word>
  <Word id="l8_w4"><Coords points="362,471 412,471 412,499 362,499"/><TextEquiv conf="0.97"><Unicode>den</Unicode></TextEquiv></Word>
  <Word id="l8_w5"><Coords points="428,470 535,470 535,501 428,501"/><TextEquiv conf="0.96"><Unicode>Thurm</Unicode></TextEquiv></Word>
  <Word id="l8_w6"><Coords points="553,475 657,475 657,506 553,506"/><TextEquiv conf="0.96"><Unicode>trugen.</Unicode></TextEquiv></Word>
  <Word id="l8_w7"><Coords points="673,470 726,470 726,498 673,498"/><TextEquiv conf="0.92"><Unicode>Sie</Unicode></TextEquiv></Word>
  <Word id="l8_w8"><Coords points="742,470 822,470 822,506 742,506"/><TextEquiv conf="0.91"><Unicode>gieng</Unicode></TextEquiv></Word>
  <Word id="l8_w9"><Coords points="838,470 960,470 960,500 838,500"/><TextEquiv conf="0.91"><Unicode>derohal-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>chenes Fenſter in den Thurm trugen. Sie gieng derohal-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l9"><Coords points="82,523 958,523 958,558 82,558"/>
  <Word id="l9_w1"><Coords points="82,527 130,527 130,553 82,553"/><TextEquiv conf="0.97"><Unicode>ben</Unicode></TextEquiv></Word>
  <Word id="l9_w2"><Coords points="144,524 202,524 202,557 144,557"/><TextEquiv conf="0.96"><Unicode>auff</Unicode></TextEquiv></Word>
  <Word id="l9_w3"><Coords points="213,526 265,526 265,552 213,552"/><TextEquiv conf="0.93"><Unicode>das</Unicode></TextEquiv></Word>
  <Word id="l9_w4"><Coords points="277,523 456,523 456,558 277,558"/><TextEquiv conf="0.63"><Unicode>Rathhauß-/</Unicode></TextEquiv></Word>
  <Word id="l9_w5"><Coords points="472,525 528,525 528,552 472,552"/><TextEquiv conf="0.96"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l9_w6"><Coords points="541,525 586,525 586,552 541,552"/><TextEquiv conf="0.95"><Unicode>bat</Unicode></TextEquiv></Word>
  <Word id="l9_w7"><Coords points="601,526 665,526 665,552 601,552"/><TextEquiv conf="0.93"><Unicode>umb</Unicode></TextEquiv></Word>
  <Word id="l9_w8"><Coords points="677,523 865,523 865,558 677,558"/><TextEquiv conf="0.44"><Unicode>Erlaubnüß/</Unicode></TextEquiv></Word>
  <Word id="l9_w9"><Coords points="880,523 958,523 958,556 880,556"/><TextEquiv conf="0.91"><Unicode>ſelber</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>ben auff das Rathhauß-/ und bat umb Erlaubnüß/ ſelber</Unicode></TextEquiv>
</TextLine>
<TextLine id="l10"><Coords points="82,577 959,577 959,612 82,612"/>
  <Word id="l10_w1"><Coords points="82,580 148,580 148,609 82,609"/><TextEquiv conf="0.96"><Unicode>nach</Unicode></TextEquiv></Word>
  <Word id="l10_w2"><Coords points="161,579 207,579 207,606 161,606"/><TextEquiv conf="0.95"><Unicode>der</Unicode></TextEquiv></Word>
  <Word id="l10_w3"><Coords points="221,579 277,579 277,608 221,608"/><TextEquiv conf="0.96"><Unicode>Uhr</Unicode></TextEquiv></Word>
  <Word id="l10_w4"><Coords points="291,586 321,586 321,612 291,612"/><TextEquiv conf="0.96"><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l10_w5"><Coords points="336,577 418,577 418,611 336,611"/><TextEquiv conf="0.51"><Unicode>ſehen.</Unicode></TextEquiv></Word>
  <Word id="l10_w6"><Coords points="432,577 488,577 488,607 432,607"/><TextEquiv conf="0.96"><Unicode>Die</Unicode></TextEquiv></Word>
  <Word id="l10_w7"><Coords points="502,577 605,577 605,608 502,608"/><TextEquiv conf="0.97"><Unicode>Herren</Unicode></TextEquiv></Word>
  <Word id="l10_w8"><Coords points="622,578 724,578 724,606 622,606"/><TextEquiv conf="0.96"><Unicode>lachten</Unicode></TextEquiv></Word>
  <Word id="l10_w9"><Coords points="737,585 808,585 808,611 737,611"/><TextEquiv conf="0.96"><Unicode>zwar</Unicode></TextEquiv></Word>
  <Word id="l10_w10"><Coords points="823,577 959,577 959,606 823,606"/><TextEquiv conf="0.82"><Unicode>darüber,“</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>nach der Uhr zu ſehen. Die Herren lachten zwar darüber,“</Unicode></TextEquiv>
</TextLine>
<TextLine id="l11"><Coords points="83,631 959,631 959,668 83,668"/>
  <Word id="l11_w1"><Coords points="83,634 138,634 138,660 83,660"/><TextEquiv conf="0.92"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l11_w2"><Coords points="155,632 267,632 267,668 155,668"/><TextEquiv conf="0.78"><Unicode>fagten/</Unicode></TextEquiv></Word>
  <Word id="l11_w3"><Coords points="284,638 345,638 345,661 284,661"/><TextEquiv conf="0.97"><Unicode>was</Unicode></TextEquiv></Word>
  <Word id="l11_w4"><Coords points="362,632 404,632 404,661 362,661"/><TextEquiv conf="0.96"><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l11_w5"><Coords points="423,633 553,633 553,668 423,668"/><TextEquiv conf="0.97"><Unicode>gelehrter</Unicode></TextEquiv></Word>
  <Word id="l11_w6"><Coords points="570,631 686,631 686,663 570,663"/><TextEquiv conf="0.96"><Unicode>Meiſter</Unicode></TextEquiv></Word>
  <Word id="l11_w7"><Coords points="705,632 775,632 775,660 705,660"/><TextEquiv conf="0.96"><Unicode>nicht</Unicode></TextEquiv></Word>
  <Word id="l11_w8"><Coords points="792,632 881,632 881,663 792,663"/><TextEquiv conf="0.93"><Unicode>finden</Unicode></TextEquiv></Word>
  <Word id="l11_w9"><Coords points="900,632 959,632 959,660 900,660"/><TextEquiv conf="0.81"><Unicode>kön-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>und fagten/ was ein gelehrter Meiſter nicht finden kön-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l12"><Coords points="82,685 959,685 959,722 82,722"/>
  <Word id="l12_w1"><Coords points="82,686 154,686 154,715 82,715"/><TextEquiv conf="0.68"><Unicode>uen,”</Unicode></TextEquiv></Word>
  <Word id="l12_w2"><Coords points="172,687 223,687 223,715 172,715"/><TextEquiv conf="0.95"><Unicode>das</Unicode></TextEquiv></Word>
  <Word id="l12_w3"><Coords points="239,687 326,687 326,715 239,715"/><TextEquiv conf="0.96"><Unicode>werde</Unicode></TextEquiv></Word>
  <Word id="l12_w4"><Coords points="343,686 428,686 428,715 343,715"/><TextEquiv conf="0.95"><Unicode>einem</Unicode></TextEquiv></Word>
  <Word id="l12_w5"><Coords points="446,686 540,686 540,715 446,715"/><TextEquiv conf="0.96"><Unicode>Kinde</Unicode></TextEquiv></Word>
  <Word id="l12_w6"><Coords points="558,687 628,687 628,715 558,715"/><TextEquiv conf="0.96"><Unicode>wohl</Unicode></TextEquiv></Word>
  <Word id="l12_w7"><Coords points="644,688 712,688 712,714 644,714"/><TextEquiv conf="0.43"><Unicode>auch</Unicode></TextEquiv></Word>
  <Word id="l12_w8"><Coords points="726,688 873,688 873,722 726,722"/><TextEquiv conf="0.96"><Unicode>verborgen</Unicode></TextEquiv></Word>
  <Word id="l12_w9"><Coords points="891,685 959,685 959,718 891,718"/><TextEquiv conf="0.94"><Unicode>ſeyn:</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>uen,” das werde einem Kinde wohl auch verborgen ſeyn:</Unicode></TextEquiv>
</TextLine>
<TextLine id="l13"><Coords points="81,739 958,739 958,776 81,776"/>
  <Word id="l13_w1"><Coords points="81,740 143,740 143,768 81,768"/><TextEquiv conf="0.96"><Unicode>weil</Unicode></TextEquiv></Word>
  <Word id="l13_w2"><Coords points="155,748 183,748 183,769 155,769"/><TextEquiv conf="0.96"><Unicode>es</Unicode></TextEquiv></Word>
  <Word id="l13_w3"><Coords points="196,742 260,742 260,769 196,769"/><TextEquiv conf="0.96"><Unicode>aber</Unicode></TextEquiv></Word>
  <Word id="l13_w4"><Coords points="272,740 359,740 359,771 272,771"/><TextEquiv conf="0.97"><Unicode>nichts</Unicode></TextEquiv></Word>
  <Word id="l13_w5"><Coords points="372,739 452,739 452,771 372,771"/><TextEquiv conf="0.75"><Unicode>koſten</Unicode></TextEquiv></Word>
  <Word id="l13_w6"><Coords points="465,739 547,739 547,773 465,773"/><TextEquiv conf="0.78"><Unicode>folte.”</Unicode></TextEquiv></Word>
  <Word id="l13_w7"><Coords points="560,742 646,742 646,776 560,776"/><TextEquiv conf="0.96"><Unicode>gaben</Unicode></TextEquiv></Word>
  <Word id="l13_w8"><Coords points="661,739 691,739 691,772 661,772"/><TextEquiv conf="0.96"><Unicode>ſie</Unicode></TextEquiv></Word>
  <Word id="l13_w9"><Coords points="704,741 744,741 744,770 704,770"/><TextEquiv conf="0.96"><Unicode>ihr</Unicode></TextEquiv></Word>
  <Word id="l13_w10"><Coords points="756,742 806,742 806,769 756,769"/><TextEquiv conf="0.97"><Unicode>den</Unicode></TextEquiv></Word>
  <Word id="l13_w11"><Coords points="818,739 958,739 958,774 818,774"/><TextEquiv conf="0.15"><Unicode>Schlüſſel.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>weil es aber nichts koſten folte.” gaben ſie ihr den Schlüſſel.</Unicode></TextEquiv>
</TextLine>
<TextLine id="l14"><Coords points="81,793 959,793 959,830 81,830"/>
  <Word id="l14_w1"><Coords points="81,794 134,794 134,823 81,823"/><TextEquiv conf="0.96"><Unicode>Sie</Unicode></TextEquiv></Word>
  <Word id="l14_w2"><Coords points="147,800 205,800 205,822 147,822"/><TextEquiv conf="0.96"><Unicode>war</Unicode></TextEquiv></Word>
  <Word id="l14_w3"><Coords points="219,794 284,794 284,824 219,824"/><TextEquiv conf="0.97"><Unicode>noch</Unicode></TextEquiv></Word>
  <Word id="l14_w4"><Coords points="296,794 366,794 366,823 296,823"/><TextEquiv conf="0.96"><Unicode>keine</Unicode></TextEquiv></Word>
  <Word id="l14_w5"><Coords points="379,795 455,795 455,827 379,827"/><TextEquiv conf="0.97"><Unicode>halbe</Unicode></TextEquiv></Word>
  <Word id="l14_w6"><Coords points="468,793 581,793 581,823 468,823"/><TextEquiv conf="0.96"><Unicode>Stunde</Unicode></TextEquiv></Word>
  <Word id="l14_w7"><Coords points="594,796 661,796 661,823 594,823"/><TextEquiv conf="0.96"><Unicode>oben</Unicode></TextEquiv></Word>
  <Word id="l14_w8"><Coords points="673,794 799,794 799,830 673,830"/><TextEquiv conf="0.90"><Unicode>geweſen,</Unicode></TextEquiv></Word>
  <Word id="l14_w9"><Coords points="824,795 857,795 857,822 824,822"/><TextEquiv conf="0.93"><Unicode>da</Unicode></TextEquiv></Word>
  <Word id="l14_w10"><Coords points="872,794 959,794 959,823 872,823"/><TextEquiv conf="0.63"><Unicode>hörete</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>Sie war noch keine halbe Stunde oben geweſen, da hörete</Unicode></TextEquiv>
</TextLine>
<TextLine id="l15"><Coords points="82,847 961,847 961,884 82,884"/>
  <Word id="l15_w1"><Coords points="82,856 145,856 145,876 82,876"/><TextEquiv conf="0.97"><Unicode>man</Unicode></TextEquiv></Word>
  <Word id="l15_w2"><Coords points="163,848 191,848 191,876 163,876"/><TextEquiv conf="0.96"><Unicode>in</Unicode></TextEquiv></Word>
  <Word id="l15_w3"><Coords points="208,847 280,847 280,877 208,877"/><TextEquiv conf="0.95"><Unicode>allen</Unicode></TextEquiv></Word>
  <Word id="l15_w4"><Coords points="299,848 421,848 421,880 299,880"/><TextEquiv conf="0.04"><Unicode>Häuſern</Unicode></TextEquiv></Word>
  <Word id="l15_w5"><Coords points="439,848 480,848 480,876 439,876"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l15_w6"><Coords points="497,848 593,848 593,876 497,876"/><TextEquiv conf="0.97"><Unicode>Glocke</Unicode></TextEquiv></Word>
  <Word id="l15_w7"><Coords points="610,847 737,847 737,884 610,884"/><TextEquiv conf="0.95"><Unicode>ſchlagen.</Unicode></TextEquiv></Word>
  <Word id="l15_w8"><Coords points="754,847 836,847 836,877 754,877"/><TextEquiv conf="0.96"><Unicode>Bald</Unicode></TextEquiv></Word>
  <Word id="l15_w9"><Coords points="853,848 961,848 961,881 853,881"/><TextEquiv conf="0.03"><Unicode>darauf</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>man in allen Häuſern die Glocke ſchlagen. Bald darauf</Unicode></TextEquiv>
</TextLine>
<TextLine id="l16"><Coords points="82,901 959,901 959,938 82,938"/>
  <Word id="l16_w1"><Coords points="82,904 138,904 138,931 82,931"/><TextEquiv conf="0.95"><Unicode>kam</Unicode></TextEquiv></Word>
  <Word id="l16_w2"><Coords points="155,901 186,901 186,932 155,932"/><TextEquiv conf="0.87"><Unicode>fie</Unicode></TextEquiv></Word>
  <Word id="l16_w3"><Coords points="202,902 243,902 243,931 202,931"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l16_w4"><Coords points="260,902 367,902 367,936 260,936"/><TextEquiv conf="0.93"><Unicode>Treppe</Unicode></TextEquiv></Word>
  <Word id="l16_w5"><Coords points="385,902 530,902 530,931 385,931"/><TextEquiv conf="0.92"><Unicode>herunter/</Unicode></TextEquiv></Word>
  <Word id="l16_w6"><Coords points="548,903 603,903 603,930 548,930"/><TextEquiv conf="0.96"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l16_w7"><Coords points="621,908 683,908 683,938 621,938"/><TextEquiv conf="0.97"><Unicode>trug</Unicode></TextEquiv></Word>
  <Word id="l16_w8"><Coords points="701,902 728,902 728,930 701,930"/><TextEquiv conf="0.96"><Unicode>in</Unicode></TextEquiv></Word>
  <Word id="l16_w9"><Coords points="745,902 816,902 816,931 745,931"/><TextEquiv conf="0.93"><Unicode>ihrer</Unicode></TextEquiv></Word>
  <Word id="l16_w10"><Coords points="832,901 959,901 959,935 832,935"/><TextEquiv conf="0.61"><Unicode>Schürtze</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>kam fie die Treppe herunter/ und trug in ihrer Schürtze</Unicode></TextEquiv>
</TextLine>
<TextLine id="l17"><Coords points="81,955 959,955 959,991 81,991"/>
  <Word id="l17_w1"><Coords points="81,956 123,956 123,985 81,985"/><TextEquiv conf="0.93"><Unicode>ein</Unicode></TextEquiv></Word>
  <Word id="l17_w2"><Coords points="141,957 212,957 212,984 141,984"/><TextEquiv conf="0.96"><Unicode>altes</Unicode></TextEquiv></Word>
  <Word id="l17_w3"><Coords points="229,955 317,955 317,986 229,986"/><TextEquiv conf="0.60"><Unicode>Neſt“</Unicode></TextEquiv></Word>
  <Word id="l17_w4"><Coords points="334,956 445,956 445,985 334,985"/><TextEquiv conf="0.80"><Unicode>weiches</Unicode></TextEquiv></Word>
  <Word id="l17_w5"><Coords points="463,958 508,958 508,984 463,984"/><TextEquiv conf="0.97"><Unicode>der</Unicode></TextEquiv></Word>
  <Word id="l17_w6"><Coords points="524,955 614,955 614,984 524,984"/><TextEquiv conf="0.96"><Unicode>Wind</Unicode></TextEquiv></Word>
  <Word id="l17_w7"><Coords points="630,963 684,963 684,985 630,985"/><TextEquiv conf="0.96"><Unicode>von</Unicode></TextEquiv></Word>
  <Word id="l17_w8"><Coords points="701,958 760,958 760,984 701,984"/><TextEquiv conf="0.93"><Unicode>dem</Unicode></TextEquiv></Word>
  <Word id="l17_w9"><Coords points="776,955 899,955 899,985 776,985"/><TextEquiv conf="0.70"><Unicode>Balcken</Unicode></TextEquiv></Word>
  <Word id="l17_w10"><Coords points="916,964 959,964 959,991 916,991"/><TextEquiv conf="0.92"><Unicode>ge-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>ein altes Neſt“ weiches der Wind von dem Balcken ge-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l18"><Coords points="82,1009 959,1009 959,1046 82,1046"/>
  <Word id="l18_w1"><Coords points="82,1010 190,1010 190,1042 82,1042"/><TextEquiv conf="0.61"><Unicode>worfſen</Unicode></TextEquiv></Word>
  <Word id="l18_w2"><Coords points="205,1011 261,1011 261,1038 205,1038"/><TextEquiv conf="0.95"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l18_w3"><Coords points="273,1010 395,1010 395,1043 273,1043"/><TextEquiv conf="0.96"><Unicode>zwiſchen</Unicode></TextEquiv></Word>
  <Word id="l18_w4"><Coords points="409,1011 450,1011 450,1039 409,1039"/><TextEquiv conf="0.96"><Unicode>die</Unicode></TextEquiv></Word>
  <Word id="l18_w5"><Coords points="463,1010 563,1010 563,1039 463,1039"/><TextEquiv conf="0.96"><Unicode>Räder</Unicode></TextEquiv></Word>
  <Word id="l18_w6"><Coords points="576,1011 712,1011 712,1046 576,1046"/><TextEquiv conf="0.96"><Unicode>getrieben</Unicode></TextEquiv></Word>
  <Word id="l18_w7"><Coords points="727,1011 803,1011 803,1041 727,1041"/><TextEquiv conf="0.96"><Unicode>hatte.</Unicode></TextEquiv></Word>
  <Word id="l18_w8"><Coords points="816,1009 876,1009 876,1038 816,1038"/><TextEquiv conf="0.93"><Unicode>Der</Unicode></TextEquiv></Word>
  <Word id="l18_w9"><Coords points="890,1011 959,1011 959,1038 890,1038"/><TextEquiv conf="0.74"><Unicode>Uhr-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>worfſen und zwiſchen die Räder getrieben hatte. Der Uhr-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l19"><Coords points="82,1063 960,1063 960,1100 82,1100"/>
  <Word id="l19_w1"><Coords points="82,1064 184,1064 184,1093 82,1093"/><TextEquiv conf="0.96"><Unicode>macher</Unicode></TextEquiv></Word>
  <Word id="l19_w2"><Coords points="197,1065 260,1065 260,1092 197,1092"/><TextEquiv conf="0.96"><Unicode>aber</Unicode></TextEquiv></Word>
  <Word id="l19_w3"><Coords points="273,1063 326,1063 326,1097 273,1097"/><TextEquiv conf="0.95"><Unicode>ließ</Unicode></TextEquiv></Word>
  <Word id="l19_w4"><Coords points="338,1065 388,1065 388,1092 338,1092"/><TextEquiv conf="0.93"><Unicode>den</Unicode></TextEquiv></Word>
  <Word id="l19_w5"><Coords points="402,1064 504,1064 504,1100 402,1100"/><TextEquiv conf="0.78"><Unicode>gröſten</Unicode></TextEquiv></Word>
  <Word id="l19_w6"><Coords points="518,1064 598,1064 598,1093 518,1093"/><TextEquiv conf="0.97"><Unicode>Theil</Unicode></TextEquiv></Word>
  <Word id="l19_w7"><Coords points="611,1063 694,1063 694,1096 611,1096"/><TextEquiv conf="0.93"><Unicode>ſeines</Unicode></TextEquiv></Word>
  <Word id="l19_w8"><Coords points="707,1064 900,1064 900,1100 707,1100"/><TextEquiv conf="0.91"><Unicode>Werckzeuges</Unicode></TextEquiv></Word>
  <Word id="l19_w9"><Coords points="915,1065 960,1065 960,1093 915,1093"/><TextEquiv conf="0.91"><Unicode>lie-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>macher aber ließ den gröſten Theil ſeines Werckzeuges lie-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l20"><Coords points="81,1117 960,1117 960,1154 81,1154"/>
  <Word id="l20_w1"><Coords points="81,1117 152,1117 152,1154 81,1154"/><TextEquiv conf="0.52"><Unicode>gen/</Unicode></TextEquiv></Word>
  <Word id="l20_w2"><Coords points="166,1117 254,1117 254,1149 166,1149"/><TextEquiv conf="0.52"><Unicode>reiſete</Unicode></TextEquiv></Word>
  <Word id="l20_w3"><Coords points="266,1119 332,1119 332,1150 266,1150"/><TextEquiv conf="0.97"><Unicode>noch</Unicode></TextEquiv></Word>
  <Word id="l20_w4"><Coords points="342,1117 456,1117 456,1154 342,1154"/><TextEquiv conf="0.97"><Unicode>ſelbigen</Unicode></TextEquiv></Word>
  <Word id="l20_w5"><Coords points="469,1117 571,1117 571,1147 469,1147"/><TextEquiv conf="0.97"><Unicode>Abend</Unicode></TextEquiv></Word>
  <Word id="l20_w6"><Coords points="582,1117 692,1117 692,1146 582,1146"/><TextEquiv conf="0.78"><Unicode>davon.“</Unicode></TextEquiv></Word>
  <Word id="l20_w7"><Coords points="705,1120 760,1120 760,1146 705,1146"/><TextEquiv conf="0.95"><Unicode>und</Unicode></TextEquiv></Word>
  <Word id="l20_w8"><Coords points="773,1117 800,1117 800,1147 773,1147"/><TextEquiv conf="0.77"><Unicode>if</Unicode></TextEquiv></Word>
  <Word id="l20_w9"><Coords points="816,1125 843,1125 843,1149 816,1149"/><TextEquiv conf="0.93"><Unicode>zu</Unicode></TextEquiv></Word>
  <Word id="l20_w10"><Coords points="857,1117 960,1117 960,1150 857,1150"/><TextEquiv conf="0.83"><Unicode>Eſchel-</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>gen/ reiſete noch ſelbigen Abend davon.“ und if zu Eſchel-</Unicode></TextEquiv>
</TextLine>
<TextLine id="l21"><Coords points="82,1171 658,1171 658,1208 82,1208"/>
  <Word id="l21_w1"><Coords points="82,1173 142,1173 142,1200 82,1200"/><TextEquiv conf="0.93"><Unicode>rode</Unicode></TextEquiv></Word>
  <Word id="l21_w2"><Coords points="158,1172 293,1172 293,1206 158,1206"/><TextEquiv conf="0.90"><Unicode>niemahls</Unicode></TextEquiv></Word>
  <Word id="l21_w3"><Coords points="307,1172 405,1172 405,1201 307,1201"/><TextEquiv conf="0.97"><Unicode>wieder</Unicode></TextEquiv></Word>
  <Word id="l21_w4"><Coords points="420,1171 528,1171 528,1208 420,1208"/><TextEquiv conf="0.96"><Unicode>geſehen</Unicode></TextEquiv></Word>
  <Word id="l21_w5"><Coords points="542,1173 658,1173 658,1200 542,1200"/><TextEquiv conf="0.96"><Unicode>worden.</Unicode></TextEquiv></Word>
  <TextEquiv><Unicode>rode niemahls wieder geſehen worden.</Unicode></TextEquiv>
</TextLine>
<TextEquiv><Unicode>ganzez Stadt ſeit Menſchen Gedencken nicht beyſammen
gewelen.
Das dritte Capitel.
Nun wohnete dazumahl{ vor dem Thor zu Eſchelrode eine
arme Wittwe-/ deren Tochter die Gänſe hütete. Dieſes
Mägdlein hatte ſchon im Herbſt wahrgenommen / daß cin
paar Dohlen allerley Reiſer und Wolle durch ein zerbro-
chenes Fenſter in den Thurm trugen. Sie gieng derohal-
ben auff das Rathhauß-/ und bat umb Erlaubnüß/ ſelber
nach der Uhr zu ſehen. Die Herren lachten zwar darüber,“
und fagten/ was ein gelehrter Meiſter nicht finden kön-
uen,” das werde einem Kinde wohl auch verborgen ſeyn:
weil es aber nichts koſten folte.” gaben ſie ihr den Schlüſſel.
Sie war noch keine halbe Stunde oben geweſen, da hörete
man in allen Häuſern die Glocke ſchlagen. Bald darauf
kam fie die Treppe herunter/ und trug in ihrer Schürtze
ein altes Neſt“ weiches der Wind von dem Balcken ge-
worfſen und zwiſchen die Räder getrieben hatte. Der Uhr-
macher aber ließ den gröſten Theil ſeines Werckzeuges lie-
gen/ reiſete noch ſelbigen Abend davon.“ und if zu Eſchel-
rode niemahls wieder geſehen worden.</Unicode></TextEquiv></TextRegion>
</Page>
</PcGts>
