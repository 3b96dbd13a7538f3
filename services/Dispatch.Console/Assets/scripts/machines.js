import { drawCharts } from './charts.js';
import './page.js';

drawCharts();
