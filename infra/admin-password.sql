-- Gives the administrator the password that the container was started with. The image does that only on an empty volume.
\getenv password POSTGRES_PASSWORD
alter role current_user password :'password';
