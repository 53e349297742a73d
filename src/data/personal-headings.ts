// Names of columns that hold people, or one person's details.
import { spaced } from './import/cells/text';

const BIRTH = new RegExp(
  [
    '\\b(d ?o ?b|birth ?date|date of birth|geb(urts|oorte)? ?datum|fodelsedatum|fodselsdato|syntymaaika|dogum tarihi)\\b',
    '\\b(date|data|datum|fecha|dt) ?(d[ei] ?)?(naissance|nac(imiento)?|nasc(imento|ita)?|urodzenia|narozeni|nasterii)\\b',
    'дата рождения|生年月日|出生日期|생년월일|تاريخ الميلاد',
  ].join('|'),
);
/** Without spaces. These say so only over dates. */
const BORN =
  /^(patient|pt)?(dob|born|birth(day|dt)?|dateofbirth|brthdtc?|geburtstag|gebdat|nee?le|fnacimiento)$/;

/** For the name of a column of dates. */
export const namesBirth = (name: string): boolean =>
  BIRTH.test(spaced(name)) || BORN.test(spaced(name).replaceAll(' ', ''));

const OF_PATIENTS = new RegExp(`${BIRTH.source}|\\b(mrn|ssn)\\b`);

/** An office has a telephone too, but no date of birth. */
export const marksPatient = (text: string): boolean => OF_PATIENTS.test(spaced(text));

/** The numbers by which countries know their people. Some are other words too, so they must stand alone. */
const PERSONAL_NUMBER =
  /^((nr|no|num|numer|numero|tc) )?(pesel|bsn|personnummer|fodselsnummer|cpr|henkilotunnus|rodne cislo|codice fiscale|cpf|dni|kimlik)( (nr|no|nummer))?$/;

export const namesPersonalNumber = (name: string): boolean => PERSONAL_NUMBER.test(spaced(name));

const DETAIL = new RegExp(
  [
    OF_PATIENTS.source,
    PERSONAL_NUMBER.source,
    '^((tele)?phone( no| number)?|mobile( no| number| phone)?|tel|e ?mail|(home )?address|patient( id)?|initials)$',
    '\\b(surname|forename|nachname|vorname|prenom|apellidos?|cognome|sobrenome|achternaam|voornaam|nazwisko|imie|prijmeni)\\b',
    '\\b(efterna[mv]n|etternavn|forna[mv]n|sukunimi|etunimi|soyadi?|prenume|(nome|nombre) completo)\\b',
    '^ф ?и ?о( |$)|фамилия|氏名|姓名|患者名|성명|환자명|اسم المريض',
    '\\b(first|last|full|given|family|patient|resident|case) name\\b|^name (last first|first last)$',
    '\\b(record|nhs|insurance|passport) (no|nr|number)\\b|\\b(case|patient|record) ref\\b',
    '^age (of|at)\\b|\\baged$',
  ].join('|'),
);

/** A heading may be in two scripts. */
const says = (pattern: RegExp, name: string): boolean =>
  [name, name.replace(/[^\p{sc=Latin}\d]/gu, ' ')].some((text) => pattern.test(spaced(text)));

/** For the name of a column or a measure. */
export const namesPersonalDetail = (name: string): boolean => says(DETAIL, name);

const NAME = 'names?|nom|nome|nombre|naam|namn|navn|nimi|jmeno|名前|이름|имя';
const PERSONS =
  `student pupil resident patient employee worker staff child client inmate prisoner passenger participant person contact
  guest crew bed bewohner bewohnerin mitarbeiter schuler patientin salarie eleve usager bewoner medewerker leerling residente paciente alumno
  aluno empleado funcionario ospite utente paziente dipendente pacjenta? pacienta? pasient potilas hasta brukare beboer
  пациент 患者 환자`.replace(/\s+/g, '|');
const ROLES =
  'service user|index case|head of (the )?household|household head|chef de menage|jefe de (familia|hogar)|chw|health worker|caregiver|guardian';
const ONE_PERSON = new RegExp(
  `^((${NAME}|nm) (of |des |du |del |do )?)?(${PERSONS}|${ROLES})( member| s)?( ?(full |first |last )?(name|naam|id|no|nr|number|initials|code))?$`,
);

/** For the name of a column that has a label for each person, as in a roster. */
export const headsPeople = (name: string): boolean => namesPersonalDetail(name) || says(ONE_PERSON, name);

/** It may head people or places. */
export const headsNames = (name: string): boolean => says(new RegExp(`^(${NAME})$`), name);
