import type { Disease } from '../data/diseases';

export interface DiseasePreset {
  name: string;
  /** The serial interval in days, which stands in for the generation interval. */
  generationMean: number;
  generationSd: number;
  source: string;
}

const VINK = 'Vink, Bootsma and Wallinga 2014, American Journal of Epidemiology 180(9): 865–875';

export const DISEASE_PRESETS: Record<Disease, DiseasePreset> = {
  'covid-19': {
    name: 'COVID-19',
    generationMean: 4.7,
    generationSd: 2.9,
    source: 'Nishiura et al. 2020, International Journal of Infectious Diseases 93: 284–286',
  },
  influenza: {
    name: 'Influenza',
    generationMean: 2.6,
    generationSd: 1.5,
    source: 'Ferguson et al. 2005, Nature, as given in EpiEstim',
  },
  sars: {
    name: 'SARS',
    generationMean: 8.4,
    generationSd: 3.8,
    source: 'Lipsitch et al. 2003, as given in EpiEstim',
  },
  rsv: {
    name: 'RSV',
    generationMean: 7.5,
    generationSd: 2.1,
    source: VINK,
  },
  measles: {
    name: 'Measles',
    generationMean: 11.7,
    generationSd: 3,
    source: VINK,
  },
  mpox: {
    name: 'Mpox',
    generationMean: 8.5,
    generationSd: 5,
    source: 'Madewell et al. 2023, Emerging Infectious Diseases 29(4): 818–821',
  },
  ebola: {
    name: 'Ebola',
    generationMean: 15.3,
    generationSd: 9.3,
    source: 'WHO Ebola Response Team 2014, New England Journal of Medicine 371: 1481–1495',
  },
  pertussis: {
    name: 'Pertussis',
    generationMean: 22.8,
    generationSd: 6.5,
    source: VINK,
  },
  custom: {
    name: 'Custom',
    generationMean: 5,
    generationSd: 2.5,
    source: 'A starting point, not an estimate: set your own',
  },
};

/** One of the presets' values for every disease, as a setting's `byDisease`. */
export function byDisease(value: 'generationMean' | 'generationSd'): Partial<Record<Disease, number>> {
  return Object.fromEntries(Object.entries(DISEASE_PRESETS).map(([id, preset]) => [id, preset[value]]));
}
