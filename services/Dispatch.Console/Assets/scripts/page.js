// What any page needs that has no script of its own.
import './forms.js';
import './uploads.js';
