import { drawCharts } from './charts.js';
import './sign-out.js';

drawCharts();
