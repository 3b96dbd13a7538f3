import './passkeys.js';
import './sign-out.js';
