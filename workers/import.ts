import { expose } from 'comlink';
import { ImportSession } from '../src/data/import/preview';

expose(new ImportSession());
