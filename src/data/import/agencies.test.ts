// The layouts that health agencies publish, with made-up numbers.

import { describe, expect, it } from 'vitest';
import { signalsOf } from '../../testing/datasets';
import { dailyTable, imported, outline, reading, refusal } from '../../testing/import-files';
import { withRole } from '../other-measures';

const NEW = [12, 7, 15, 9, 14, 6];
const TOTAL = [12, 19, 34, 43, 57, 63];
const DAILY = `2021-03-13/1: ${NEW.join(' ')}`;
const WEEKLY = `2021-03-13/7: ${NEW.join(' ')}`;
const DOUBLE = `2021-03-13/1: ${NEW.map((n) => 2 * n).join(' ')}`;
const table = (header, rowsOn, step = 1) =>
  dailyTable(header, NEW.length, (date, i) => rowsOn(date, NEW[i], TOTAL[i], i), step);
const dayFirst = (date, mark = '/') => date.split('-').reverse().join(mark);
const monthFirst = (date) => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;
const cases = (count, row) => Array.from({ length: count }, (_, k) => row(k));

const LAYOUTS = {
  'WHO: new and cumulative, with a WHO region': [
    table(
      'Date_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,New_deaths,Cumulative_deaths',
      (d, n, t) => [`${d},NA,Namibia,AFRO,${n},${t},1,${t}`, `${d},NO,Norway,EURO,${2 * n},${2 * t},0,0`],
    ),
    { Namibia: DAILY, Norway: DOUBLE },
  ],
  'Our World in Data: many derived columns': [
    table(
      'iso_code,continent,location,date,total_cases,new_cases,new_cases_smoothed,total_deaths,new_deaths,total_cases_per_million,new_cases_per_million,reproduction_rate,icu_patients,tests_units,stringency_index,population,population_density,median_age,aged_65_older',
      (d, n, t) => [
        `NOR,Europe,Norway,${d},${t}.0,${n}.0,9.143,3.0,0.0,2.213,0.184,1.1,,people tested,11.11,5421242.0,14.462,39.7,16.821`,
        `OWID_WRL,,World,${d},${2 * t}.0,${2 * n}.0,19.286,3.0,0.0,0.213,0.004,,,,,7794798729.0,58.045,30.9,8.696`,
      ],
    ),
    { Norway: DAILY, World: DOUBLE },
  ],
  'ECDC daily: date beside its parts': [
    table(
      'dateRep,day,month,year,cases,deaths,countriesAndTerritories,geoId,countryterritoryCode,popData2019,continentExp,Cumulative_number_for_14_days_of_COVID-19_cases_per_100000',
      (d, n) => [
        `${dayFirst(d)},${d.slice(8)},3,2021,${n},1,Austria,AT,AUT,8858775,Europe,9.01377925`,
        `${dayFirst(d)},${d.slice(8)},3,2021,${2 * n},1,Chile,CL,CHL,18952035,America,7.05`,
      ],
    ),
    { Austria: DAILY, Chile: DOUBLE },
  ],
  'ECDC weekly: an indicator column and year-week': [
    table(
      'country,country_code,continent,population,indicator,weekly_count,year_week,rate_14_day,cumulative_count,source',
      (_, n, t, i) => [
        `Austria,AUT,Europe,8901064,cases,${n},2021-${10 + i},1.5,${t},"TESSy, weekly"`,
        `Austria,AUT,Europe,8901064,deaths,1,2021-${10 + i},0.5,${i + 1},"TESSy, weekly"`,
      ],
    ),
    { Austria: `2021-03-14/7: ${NEW.join(' ')}` },
  ],
  'RKI: a register with flags and several dates': [
    table(
      'FID,IdBundesland,Bundesland,Landkreis,Altersgruppe,Geschlecht,AnzahlFall,AnzahlTodesfall,Meldedatum,IdLandkreis,Datenstand,NeuerFall,NeuerTodesfall,Refdatum,NeuGenesen,AnzahlGenesen,IstErkrankungsbeginn,Altersgruppe2',
      (d, n, t) =>
        ['SK Kiel', 'LK Plön'].flatMap((kreis, j) =>
          cases(
            n - 1,
            (k) =>
              `${1000 * j + t + k},1,Schleswig-Holstein,${kreis},${k % 2 ? 'A35-A59' : 'A80+'},${k % 3 ? 'M' : 'W'},${k ? 1 : 2},0,${d.replaceAll('-', '/')} 00:00:00+00,0100${j},"02.08.2021, 00:00 Uhr",0,-9,2021/03/0${1 + (k % 4)} 00:00:00+00,0,1,1,Nicht übermittelt`,
          ),
        ),
    ),
    {
      'Schleswig-Holstein': DOUBLE,
      'SK Kiel, Schleswig-Holstein': DAILY,
      'LK Plön, Schleswig-Holstein': DAILY,
    },
  ],
  'RKI: districts by code only': [
    table(
      'IdLandkreis,Altersgruppe,Geschlecht,Meldedatum,Refdatum,IstErkrankungsbeginn,NeuerFall,NeuerTodesfall,NeuGenesen,AnzahlFall,AnzahlTodesfall,AnzahlGenesen',
      (d, n) =>
        [1001, 1002].flatMap((id) =>
          cases(
            n - 1,
            (k) =>
              `${id},A15-A34,${k % 2 ? 'M' : 'W'},${d},2021-03-0${1 + (k % 7)},1,0,-9,0,${k ? 1 : 2},0,1`,
          ),
        ),
    ),
    { 1001: DAILY, 1002: DAILY },
  ],
  'RKI: incidence by age with a 00+ total': [
    table(
      'Meldedatum,Bundesland_id,Altersgruppe,Bevoelkerung,Faelle_gesamt,Faelle_neu,Faelle_7-Tage,Inzidenz_7-Tage',
      (d, n, t) =>
        ['01', '02'].flatMap((id) => [
          `${d},${id},00+,900,${t},${n},70,7.7`,
          `${d},${id},00-59,600,${t - 2},${n - 2},50,8.3`,
          `${d},${id},60+,300,2,2,20,6.6`,
        ]),
    ),
    { '01': DAILY, '02': DAILY },
  ],
  'Santé publique France: age class 0 is everyone': [
    table('dep;jour;P;T;cl_age90;pop', (d, n) =>
      ['01', '2A'].flatMap((dep) => [
        `${dep};${d};${n - 3};50;09;800`,
        `${dep};${d};2;40;19;700`,
        `${dep};${d};1;9;90;100`,
        `${dep};${d};${n};99;0;1600`,
      ]),
    ),
    { '01': DAILY, '2A': DAILY },
  ],
  'Santé publique France: incident admissions': [
    table('"dep";"jour";"incid_hosp";"incid_rea";"incid_dc";"incid_rad"', (d, n) => [
      `"01";${d};${n};1;0;2`,
      `"02";${d};${2 * n};1;1;2`,
    ]),
    { '01': DAILY, '02': DOUBLE },
  ],
  'Protezione Civile: regions': [
    table(
      'data,stato,codice_regione,denominazione_regione,lat,long,ricoverati_con_sintomi,terapia_intensiva,totale_ospedalizzati,isolamento_domiciliare,totale_positivi,variazione_totale_positivi,nuovi_positivi,dimessi_guariti,deceduti,casi_da_sospetto_diagnostico,totale_casi,tamponi,casi_testati,note',
      (d, n, t, i) => [
        `${d}T17:00:00,ITA,13,Abruzzo,42.35122196,13.39843823,5,1,6,3,${t - i},${n - 1},${n},${i},${i},,${t},900,,`,
        `${d}T17:00:00,ITA,04,P.A. Trento,46.06893511,11.12123097,5,1,6,3,${2 * t - i},${2 * n - 1},${2 * n},${i},${i},,${2 * t},900,,`,
      ],
    ),
    { Abruzzo: DAILY, 'P.A. Trento': DOUBLE },
  ],
  'Protezione Civile: provinces within regions': [
    table(
      'data,stato,codice_regione,denominazione_regione,codice_provincia,denominazione_provincia,sigla_provincia,lat,long,totale_casi,note',
      (d, _, t) => [
        `${d}T17:00:00,ITA,15,Campania,063,Napoli,NA,40.83,14.25,${t},`,
        `${d}T17:00:00,ITA,15,Campania,065,Salerno,SA,40.67,14.75,${t},`,
        `${d}T17:00:00,ITA,14,Molise,094,Isernia,IS,41.58,14.22,${t},`,
      ],
    ),
    {
      Campania: DOUBLE,
      Molise: DAILY,
      'Napoli, Campania': DAILY,
      'Salerno, Campania': DAILY,
      'Isernia, Molise': DAILY,
    },
  ],
  'RIVM: municipalities, with a blank for unknown': [
    table(
      'Version;Date_of_report;Date_of_publication;Municipality_code;Municipality_name;Province;Security_region_code;Security_region_name;Total_reported;Hospital_admission;Deceased',
      (d, n) => [
        `2;2021-04-01 10:00:00;${d};GM0014;Groningen;Groningen;VR01;Groningen;${n};1;0`,
        `2;2021-04-01 10:00:00;${d};GM0037;Stadskanaal;Groningen;VR01;Groningen;${n - 1};1;0`,
        `2;2021-04-01 10:00:00;${d};;;Groningen;VR01;Groningen;1;0;0`,
        `2;2021-04-01 10:00:00;${d};GM0106;Assen;Drenthe;VR03;Drenthe;${n};0;1`,
      ],
    ),
    {
      Groningen: DOUBLE,
      Drenthe: DAILY,
      'Groningen, Groningen': DAILY,
      'Stadskanaal, Groningen': `2021-03-13/1: ${NEW.map((n) => n - 1).join(' ')}`,
      'Assen, Drenthe': DAILY,
    },
  ],
  'RIVM: a line list with a file date': [
    table(
      'Date_file;Date_statistics;Date_statistics_type;Agegroup;Sex;Province;Hospital_admission;Deceased;Week_of_death;Municipal_health_service',
      (d, n) =>
        cases(
          n,
          (k) =>
            `2021-04-01 10:00:00;${d};${k % 2 ? 'DOO' : 'DPL'};40-49;Female;Utrecht;No;${k ? 'No' : 'Yes'};${k ? '' : 202112};GGD regio Utrecht`,
        ),
    ),
    { Utrecht: DAILY },
  ],
  'Sciensano: age and sex, with NA for unknown': [
    `${table('"DATE","PROVINCE","REGION","AGEGROUP","SEX","CASES"', (d, n) =>
      [
        ['Namur', 'Wallonia'],
        ['Liège', 'Wallonia'],
        ['Limburg', 'Flanders'],
      ].flatMap(([p, r]) => [
        `"${d}","${p}","${r}","10-19","F",${n - 3}`,
        `"${d}","${p}","${r}","90+","M",2`,
        `"${d}","${p}","${r}",NA,NA,1`,
      ]),
    )}NA,"Namur","Wallonia","10-19","F",4\n`,
    {
      Wallonia: DOUBLE,
      Flanders: DAILY,
      'Namur, Wallonia': DAILY,
      'Liège, Wallonia': DAILY,
      'Limburg, Flanders': DAILY,
    },
  ],
  'UK dashboard: camel case': [
    table(
      'areaCode,areaName,areaType,date,newCasesBySpecimenDate,cumCasesBySpecimenDate,newDeaths28DaysByDeathDate',
      (d, n, t) => [
        `E92000001,England,nation,${d},${n},${t},1`,
        `W92000004,Wales,nation,${d},${2 * n},${2 * t},0`,
      ],
    ),
    { England: DAILY, Wales: DOUBLE },
  ],
  'UKHSA: one metric with constant strata': [
    table(
      'theme,sub_theme,topic,geography_type,geography,metric,sex,age,stratum,year,date,metric_value,in_reporting_delay_period',
      (d, n) =>
        `infectious_disease,respiratory,COVID-19,Nation,England,COVID-19_cases_casesByDay,all,all,default,2021,${d},${n}.0000,False`,
    ),
    { England: DAILY },
  ],
  'UK: age bands that overlap': [
    table('areaName,date,age,cases', (d, n) => [
      `Kent,${d},00_29,${n - 5}`,
      `Kent,${d},30_59,2`,
      `Kent,${d},00_59,${n - 3}`,
      `Kent,${d},60_89,2`,
      `Kent,${d},90+,1`,
      `Kent,${d},60+,3`,
    ]),
    { Kent: DAILY },
  ],
  'CDC: totals, confirmed, probable and new': [
    table(
      'submission_date,state,tot_cases,conf_cases,prob_cases,new_case,pnew_case,tot_death,conf_death,prob_death,new_death,pnew_death,created_at,consent_cases',
      (d, n, t, i) =>
        ['KS', 'UT'].map(
          (state) =>
            `${monthFirst(d)},${state},${t},${t - 2},2,${n},1,${i},${i},0,1,0,${monthFirst(d)} 03:20:13 PM,Agree`,
        ),
    ),
    { KS: DAILY, UT: DAILY },
  ],
  'CDC weekly: start and end of the week': [
    table(
      'date_updated,state,start_date,end_date,tot_cases,new_cases',
      (d, n, t, i) => `${monthFirst(d)},Ohio,0${i + 1}/01/2021,${monthFirst(d)},${t},${n}`,
      7,
    ),
    { Ohio: WEEKLY },
  ],
  'COVID Tracking Project: increases beside totals': [
    table(
      'date,state,positive,probableCases,negative,hospitalizedCurrently,death,lastUpdateEt,positiveIncrease,negativeIncrease,deathIncrease,fips',
      (d, n, t) => `${d.replaceAll('-', '')},AK,${t},,900,33,3,3/5/2021 03:59,${n},0,0,02`,
    ),
    { Alaska: DAILY },
  ],
  'New York Times counties': [
    dailyTable('date,county,state,fips,cases,deaths', 16, (d, i) => [
      `${d},Harris,Texas,48201,${2 * (i + 1)},0`,
      `${d},Unknown,Texas,,${i + 1},0`,
      `${d},Harris,Georgia,13145,${i + 1},0`,
    ]),
    Object.fromEntries(
      Object.entries({ Texas: 3, Georgia: 1, 'Harris, Texas': 2, 'Harris, Georgia': 1 }).map(([name, n]) => [
        name,
        `2021-03-13/1: ${Array(16).fill(n).join(' ')}`,
      ]),
    ),
  ],
  'A state dashboard: new positives among tests': [
    table(
      'Test Date,County,New Positives,Cumulative Number of Positives,Total Number of Tests Performed,Test % Positive',
      (d, n, t) => [
        `${monthFirst(d)},Albany,${n},${t},"1,200",1.5%`,
        `${monthFirst(d)},Bronx,${2 * n},${2 * t},"2,400",2.5%`,
      ],
    ),
    { Albany: DAILY, Bronx: DOUBLE },
  ],
  'Brasil.IO: cities with a row for the state': [
    table(
      'date,state,city,place_type,new_confirmed,new_deaths,estimated_population,city_ibge_code',
      (d, n) => [`${d},PA,,state,${2 * n},0,8000,15`, `${d},PA,Belém,city,${n},0,1500,1501402`],
    ),
    { PA: DOUBLE, 'Belém, PA': DAILY },
  ],
  'ISCIII: provinces by code, age and sex': [
    table('provincia_iso,sexo,grupo_edad,fecha,num_casos,num_hosp,num_uci,num_def', (d, n) =>
      ['NA', 'M'].flatMap((p) => [
        `${p},H,0-9,${d},${n - 2},1,0,0`,
        `${p},M,80+,${d},2,1,0,1`,
        `${p},NC,NC,${d},0,0,0,0`,
      ]),
    ),
    { NA: DAILY, M: DAILY },
  ],
  'Folkhälsomyndigheten: regions across, with a total': [
    table(
      'Statistikdatum,Totalt_antal_fall,Blekinge,Dalarna,Gotland,Halland,Skåne',
      (d, n) => `${d},${5 * n},${n},${n},${n},${n},${n}`,
    ),
    {
      Totalt_antal_fall: `2021-03-13/1: ${NEW.map((n) => 5 * n).join(' ')}`,
      Blekinge: DAILY,
      Dalarna: DAILY,
      Gotland: DAILY,
      Halland: DAILY,
      Skåne: DAILY,
    },
  ],
  'AGES: timestamps and decimal commas': [
    table(
      'Time;Bundesland;BundeslandID;AnzEinwohner;AnzahlFaelle;AnzahlFaelleSum;AnzahlFaelle7Tage;SiebenTageInzidenzFaelle;AnzahlTotTaeglich;AnzahlTotSum;AnzahlGeheiltTaeglich',
      (d, n, t) => [
        `${dayFirst(d, '.')} 00:00:00;Tirol;7;760105;${n};${t};70;9,209254;0;0;1`,
        `${dayFirst(d, '.')} 00:00:00;Wien;9;1920949;${2 * n};${2 * t};140;7,28;1;3;1`,
      ],
    ),
    { Tirol: DAILY, Wien: DOUBLE },
  ],
  'FluView: a title, then MMWR year and week': [
    `Laboratory reports\n${table('REGION TYPE,REGION,MMWR YEAR,MMWR WEEK,TOTAL SPECIMENS,CASES', (_, n, __, i) => `States,Ohio,2021,${10 + i},400,${n}`)}`,
    { Ohio: WEEKLY },
  ],
  'NNDSS: the current MMWR year': [
    table(
      'Reporting Area,Current MMWR Year,MMWR WEEK,Label,Current week,Cumulative YTD Current MMWR Year',
      (_, n, t, i) => `OHIO,2021,${10 + i},Pertussis,${n},${t}`,
    ),
    { Ohio: WEEKLY },
  ],
  'A US state: counties by year and week': [
    table('Year,Week,Jurisdiction,Cases', (_, n, __, i) => `2021,${10 + i},Adams County,${n}`),
    { 'Adams County': WEEKLY },
  ],
  'A US state: each place with its level': [
    table('date,geography_level,geography,cases', (d, n) => [
      `${d},State,Statewide,${2 * n}`,
      `${d},County,Adams,${n}`,
      `${d},County,Brown,${n}`,
    ]),
    { Statewide: DOUBLE, Adams: DAILY, Brown: DAILY },
  ],
  'Ontario: health units among many ages': [
    table('date,Public health unit,Age group,cases', (d, n) =>
      ['Ottawa', 'Toronto'].flatMap((unit) =>
        cases(8, (k) => `${d},${unit},${10 * k}-${10 * k + 9},${k === 3 ? n : 0}`),
      ),
    ),
    { Ottawa: DAILY, Toronto: DAILY },
  ],
  'France: the first day of the week': [
    table('1er jour de la semaine;Cas', (d, n) => `${d};${n}`, 7),
    { All: `2021-03-19/7: ${NEW.join(' ')}` },
  ],
  'Canada: names run together': [
    table('pruid,prname,date,totalcases,numdeaths,numtested,numtoday,ratetotal', (d, n, t) => [
      `35,Ontario,${dayFirst(d, '-')},${t},1,900,${n},1.25`,
      `24,Quebec,${dayFirst(d, '-')},${2 * t},1,900,${2 * n},2.5`,
    ]),
    { Ontario: DAILY, Quebec: DOUBLE },
  ],
  'Eurostat: weeks across, newest first': [
    'geo\\time\t2021W15 \t2021W14 \t2021W13 \t2021W12 \nAT\t9 \t15 \t: \t12 \nBE\t8 \t14 \t6 \t11 \n',
    { AT: '2021-03-28/7: 12 _ 15 9', BE: '2021-03-28/7: 11 6 14 8' },
  ],
  'A report: the starts of weeks across': [
    'County,w/c 01/03/2021,w/c 08/03/2021,w/c 15/03/2021,w/c 22/03/2021\nAdams,12,7,15,9\nBrown,8,14,6,11\n',
    { Adams: '2021-03-07/7: 12 7 15 9', Brown: '2021-03-07/7: 8 14 6 11' },
  ],
  'A report: a column for each age, and for all': [
    table('Week ending,0-17,18+,All ages', (d, n) => `${d},${n - 1},1,${n}`, 7),
    { All: WEEKLY },
  ],
  'A pivot table: measures down, dates across': [
    ',13/03/2021,14/03/2021,15/03/2021,16/03/2021,17/03/2021,18/03/2021,Total\nCases,12,7,15,9,14,6,63\nDeaths,1,0,1,0,0,1,3\nTests,90,80,70,90,80,70,480\n',
    { All: DAILY },
  ],
};

describe('layouts that agencies publish', () => {
  it.each(Object.entries(LAYOUTS))('%s', async (name, [text, expected]) => {
    // "P" says nothing, so that one question is right.
    const options = name.includes('age class 0') ? { 'count-column': 'P' } : {};
    expect(outline(await imported(text, options))).toEqual(expected);
  });

  it('reads them the same with their headers in capitals or lower case', async () => {
    for (const [name, [text, expected]] of Object.entries(LAYOUTS)) {
      if (/age class 0|across/.test(name)) continue;
      for (const recase of [(line) => line.toUpperCase(), (line) => line.toLowerCase()]) {
        const read = await imported(text.replace(/^.*[,;].*$/m, recase)).then(outline, String);
        expect.soft(read, name).toEqual(expected);
      }
    }
  });

  it('keeps to the sum of places that was asked for', async () => {
    const [text] = LAYOUTS['Ontario: health units among many ages'];
    expect(outline(await imported(text, { where: ['Public health unit=*'] }))).toEqual({ All: DOUBLE });
  });

  it('does not take people’s occupations for places', async () => {
    const text = table('date,Age group,Occupation,cases', (d, n) =>
      cases(10 * n, (k) => `${d},${10 * (k % 9)}-${10 * (k % 9) + 9},Trade ${'ABCDEFGH'[k % 8]},1`),
    );
    expect(Object.keys(outline(await imported(text)))).toEqual(['All']);
  });

  it('does not take the subtypes of influenza for regions', async () => {
    const text = table(
      'week,A (H1N1)pdm09,A (H3N2),B,Total Specimens',
      (d, n) => `${d},${n},${2 * n},1,${90 + n}`,
      7,
    );
    expect((await refusal(text)).option).toBe('count-column');
  });

  it('does not take the results of tests for regions', async () => {
    const text = table('week,Detected,Not detected', (d, n) => `${d},${n},${90 + n}`, 7);
    expect((await refusal(text)).option).toBe('count-column');
  });

  it('says that it took Mondays to end their weeks, unless their name does', async () => {
    const noted = async (name) => {
      const { files } = await reading(
        `${name},cases\n2021-03-01,9\n2021-03-08,4\n2021-03-15,12\n2021-03-22,7\n`,
      );
      return files[0].notices.some(({ text }) => text.includes('Mondays'));
    };
    expect([await noted('week'), await noted('week ending')]).toEqual([true, false]);
  });

  it('takes deaths, populations and signals along', async () => {
    const dataset = await imported(LAYOUTS['Our World in Data: many derived columns'][0]);
    const [norway] = dataset.regions;
    expect(norway.population).toBe(5_421_242);
    expect([...withRole(norway, 'deaths').values]).toEqual([0, 0, 0, 0, 0, 0]);
    expect(signalsOf(norway).stringency_index[0]).toBe(11.11);
    expect(signalsOf(norway).new_cases_smoothed[0]).toBe(9.143);
  });

  it('reads running totals of deaths beside new cases', async () => {
    const text = dailyTable(
      'data,nuovi_positivi,deceduti',
      20,
      (date, i) => `${date},${NEW[i % 6]},${2 * (i + 1)}`,
    );
    expect([...withRole((await imported(text)).regions[0], 'deaths').values]).toEqual(Array(20).fill(2));
  });

  it('takes deaths from the rows of an indicator', async () => {
    const dataset = await imported(LAYOUTS['ECDC weekly: an indicator column and year-week'][0]);
    expect(outline(dataset, 'deaths')).toEqual({ Austria: '2021-03-14/7: 1 1 1 1 1 1' });
    expect(dataset.regions[0].population).toBe(8_901_064);
  });

  it('does not take beds in use for admissions', async () => {
    const text = table('dep;sexe;jour;hosp;rea;rad;dc', (d, n, t) => [
      `01;0;${d};${n};2;${t};${t}`,
      `01;1;${d};${n - 1};1;${t - 1};${t - 1}`,
      `01;2;${d};1;1;1;1`,
    ]);
    expect((await refusal(text)).question.option).toBe('count-column');
  });
});
